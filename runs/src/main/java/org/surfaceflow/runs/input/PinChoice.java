package org.surfaceflow.runs.input;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.files.UserText;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshReader;

/**
 * The vertices that the user pins: by their numbers in the input, and by a field of it.
 *
 * @param field empty for none
 */
public record PinChoice(List<Integer> vertices, String field) {
    public static final PinChoice NONE = new PinChoice(List.of(), "");

    /** A spreadsheet's error, such as #REF!, is none. */
    private static final String COMMENT = "#(?!N/A|[A-Z/0]+[!?]).*";

    /** Reads a list of numbers that count from 0, parted by blanks, commas or lines. A # starts a comment. */
    public static PinChoice listedIn(Path file) throws IOException {
        List<Integer> vertices = new ArrayList<>();
        List<String> lines;
        try {
            lines = UserText.of(Files.readAllBytes(file)).lines().toList();
        } catch (IOException e) {
            throw FileFaults.cannot("read", file, e);
        }
        for (int line = 0; line < lines.size(); line++) {
            for (String word :
                    lines.get(line).replaceAll("\uFEFF|" + COMMENT, "").split("[\\s,;\"]+", -1)) {
                try {
                    if (!word.isEmpty()) {
                        // NumPy saves whole numbers as 1.2e+01.
                        vertices.add(new BigDecimal(word).intValueExact());
                    }
                } catch (NumberFormatException | ArithmeticException e) {
                    throw new IOException(
                            file + ", line " + (line + 1) + ": expected a vertex's number but found '" + word + "'", e);
                }
            }
        }
        if (vertices.isEmpty()) {
            throw new IOException(file + " lists no vertex");
        }
        return new PinChoice(List.copyOf(vertices), "");
    }

    MeshReader applyTo(MeshReader reader) {
        return reader.pin(vertices.stream().mapToInt(vertex -> vertex).toArray())
                .pinField(field);
    }

    /** Pins a built-in shape. */
    Surface applyTo(Surface shape) {
        BadInputException.require(field.isEmpty(), "a built-in shape has no field '" + field + "' to pin");
        for (int vertex : vertices) {
            BadInputException.require(
                    vertex >= 0 && vertex < shape.vertexCount(),
                    "there is no vertex " + vertex + " to pin; the shape's " + shape.vertexCount()
                            + " vertices count from 0");
        }
        return shape.pinning(Set.copyOf(vertices)::contains);
    }
}
