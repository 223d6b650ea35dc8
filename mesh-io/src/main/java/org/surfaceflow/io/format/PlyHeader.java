package org.surfaceflow.io.format;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.Location;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/**
 * What a PLY file declares.
 *
 * @param byteOrder null for a text file
 * @param textures the images that its comments name
 */
record PlyHeader(@Nullable ByteOrder byteOrder, List<Element> elements, List<String> textures) {
    private static final int MAX_DECLARATIONS = 10_000;

    /** A table of {@code count} records, declared on {@code line}. */
    record Element(String name, long count, long line, List<Property> properties) implements Location {
        @Override
        public SyntaxException error(String reason) {
            return new SyntaxException(line, reason);
        }

        boolean hasFaces() {
            return name.equals("face") || name.equals("tristrips");
        }

        int cornerColumn() {
            return hasFaces() ? column(true, "vertex_indices", "vertex_index") : -1;
        }

        int axis(String axis) {
            return name.equals("vertex") ? column(false, axis) : -1;
        }

        /** Returns the column of the first list or single number that has one of the names, or -1. */
        private int column(boolean list, String... names) {
            for (int column = 0; column < properties.size(); column++) {
                Property property = properties.get(column);
                if (list == (property.lengthType() != null)
                        && List.of(names).contains(property.name().toLowerCase(Locale.ROOT))) {
                    return column;
                }
            }
            return -1;
        }
    }

    /** A column: one number, or a list if it has a {@code lengthType}. */
    record Property(String name, NumberType type, @Nullable NumberType lengthType) {}

    static PlyHeader read(ByteInput in, Tokenizer tokens) throws IOException {
        Token token = tokens.token();
        in.setLatin1(true);
        List<String> textures = new ArrayList<>();
        nextStatement(tokens, textures).expect("ply");
        nextStatement(tokens, textures).expect("format");
        ByteOrder byteOrder = byteOrder(tokens.require("the kind of format"));
        in.setLatin1(byteOrder != null);
        List<Element> elements = new ArrayList<>();
        for (int declarations = 1; !nextStatement(tokens, textures).is("end_header"); declarations++) {
            MeshLimits.atMost(MAX_DECLARATIONS, declarations, "elements and properties", token);
            if (token.is("element")) {
                elements.add(readElement(tokens, elements));
            } else if (token.is("property") && !elements.isEmpty()) {
                elements.get(elements.size() - 1).properties().add(readProperty(tokens));
            } else {
                throw token.unexpected("element, one of its properties, or end_header");
            }
        }
        return new PlyHeader(byteOrder, elements, textures);
    }

    /** Refuses counts that a binary body of this size cannot hold, even if its lists are as short as can be. */
    void requireRoom(long bytes) throws SyntaxException {
        double needed = 0;
        for (Element element : elements) {
            int corners = element.name().equals("face") ? element.cornerColumn() : -1;
            double recordBytes =
                    corners < 0 ? 0 : element.properties().get(corners).type().bytes();
            for (Property property : element.properties()) {
                recordBytes += Objects.requireNonNullElse(property.lengthType(), property.type())
                        .bytes();
            }
            needed += recordBytes * (double) element.count();
            if (needed > (double) bytes) {
                throw element.error("the file is too short for these " + element.count()
                        + " records; it is cut off, or a count is too high");
            }
        }
    }

    private static Token nextStatement(Tokenizer tokens, List<String> textures) throws IOException {
        Token token = tokens.token();
        while (tokens.nextLine()) {
            if (!token.startsWith("comment") && !token.is("obj_info")) {
                return token;
            }
            String comment = tokens.freeText();
            if (comment.toLowerCase(Locale.ROOT).startsWith("texturefile ") && textures.size() < MAX_DECLARATIONS) {
                textures.add(comment.substring("texturefile ".length()).strip());
            }
        }
        throw token.error("the file ends before end_header");
    }

    private static @Nullable ByteOrder byteOrder(Token token) throws SyntaxException {
        return switch (token.lowerCase()) {
            case "ascii" -> null;
            case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
            case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
            default -> throw token.unexpected("ascii, binary_little_endian or binary_big_endian");
        };
    }

    private static Element readElement(Tokenizer tokens, List<Element> earlier) throws IOException {
        Token token = tokens.require("the element's name");
        String name = token.lowerCase();
        if (earlier.stream().anyMatch(element -> element.name().equals(name))) {
            throw token.unexpected("an element that is not yet declared");
        }
        long count = tokens.require("the element's count").asLong("the element's count");
        if (count < 0) {
            throw token.unexpected("the element's count");
        }
        return new Element(name, count, token.line(), new ArrayList<>());
    }

    private static Property readProperty(Tokenizer tokens) throws IOException {
        NumberType lengthType = null;
        if (tokens.require("a type").is("list")) {
            lengthType = type(tokens.require("a type"));
            tokens.require("a type");
        }
        NumberType type = type(tokens.token());
        return new Property(tokens.require("the property's name").asName(), type, lengthType);
    }

    private static NumberType type(Token token) throws SyntaxException {
        NumberType type = NumberType.named(token.lowerCase());
        if (type == null) {
            throw token.unexpected("a type, such as float or int,");
        }
        return type;
    }
}
