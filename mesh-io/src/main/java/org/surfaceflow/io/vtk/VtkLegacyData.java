package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;

/** Reads the data arrays of a legacy VTK file. */
final class VtkLegacyData {
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    private final ByteInput in;
    private final VtkLegacyValues values;
    private final VtkGhosts ghosts;
    private final VtkFields fields;
    private String owners = "data set";
    private long points;
    private long cells;
    private long tuples;

    /** That of the array being read. */
    private String name = "";

    /** Whether an array of ghost marks has been named, but not yet read to its end. */
    private boolean inGhosts;

    VtkLegacyData(ByteInput in, VtkLegacyValues values, VtkGhosts ghosts, VtkFields fields) {
        this.fields = fields;
        this.in = in;
        this.values = values;
        this.ghosts = ghosts;
    }

    /** Reads from the keyword of the first section of point or cell data to the end of the file. */
    void read(String firstKeyword, int pointCount, int cellCount) throws IOException {
        points = pointCount;
        cells = cellCount;
        try {
            for (String keyword = firstKeyword;
                    !keyword.isEmpty();
                    keyword = in.word("").toString()) {
                readAttribute(keyword);
            }
        } catch (SyntaxException fault) {
            // The mesh is whole by now, so a fault matters only if it keeps ghost marks from being read.
            if (inGhosts || in.skipPast(VtkGhosts.NAME_START)) {
                throw fault;
            }
            fields.leaveOut(name, fault.getMessage() + "; any later fields are lost with it");
        }
    }

    void readField() throws IOException {
        long ofSection = tuples;
        in.requireWord("the field's name");
        for (int left = values.count("the number of arrays"); left > 0; left--) {
            VtkArray marks = named();
            if (name.equalsIgnoreCase("metadata")) {
                values.skipMetadata();
                marks = named();
            }
            if (!name.equalsIgnoreCase("null_array")) {
                int components = values.count("the number of components");
                tuples = values.count("the number of tuples");
                readArray(marks, components, word("a type"));
            }
        }
        tuples = ofSection;
    }

    private void readAttribute(String keyword) throws IOException {
        switch (keyword.toUpperCase(Locale.ROOT)) {
            case "POINT_DATA" -> startSection("points");
            case "CELL_DATA" -> startSection("cells");
            case "FIELD" -> readField();
            case "METADATA" -> values.skipMetadata();
            case "SCALARS" -> readScalars();
            case "COLOR_SCALARS" -> readColours();
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> readArray(named(), 1, word("a type"));
            case "VECTORS" -> readArray(named(), 3, word("a type"));
            case "NORMALS" -> {
                named();
                values.skipValues(3 * tuples, word("a type"));
            }
            case "TENSORS6" -> readArray(named(), 6, word("a type"));
            case "TENSORS" -> readArray(named(), 9, word("a type"));
            case "TEXTURE_COORDINATES" -> readArray(named(), values.count("a dimension"), word("a type"));
            case "LOOKUP_TABLE" -> {
                in.requireWord("the table's name");
                long colours = values.count("the number of colours");
                values.skipValues(4 * colours, "unsigned_char");
            }
            default -> {
                inGhosts = keyword.toLowerCase(Locale.ROOT).startsWith(VtkGhosts.NAME_START);
                throw in.unexpected("an array such as SCALARS or FIELD", keyword);
            }
        }
    }

    private void startSection(String newOwners) throws IOException {
        owners = newOwners;
        tuples = values.count("the number of points or cells");
    }

    private void readScalars() throws IOException {
        VtkArray marks = named();
        String type = word("a type");
        long components = Character.isDigit(in.skipBlanks()) ? values.count("the number of components") : 1;
        values.expect("LOOKUP_TABLE");
        in.requireWord("the table's name");
        readArray(marks, components, type);
    }

    /** VTK writes scalars of one byte as colours, which in text run from 0 to 1. */
    private void readColours() throws IOException {
        VtkArray marks = named();
        int components = values.count("the number of components");
        VtkArray array = values.isBinary() || marks != null ? marks : field(components, "unsigned_char");
        if (array == null || values.isBinary()) {
            readArray(marks, components, "unsigned_char");
            return;
        }
        for (long left = components * tuples; left > 0; left--) {
            array.add(Math.rint(255 * in.requireWord("a colour").asValue()));
        }
        inGhosts = false;
    }

    private void readArray(@Nullable VtkArray marks, long components, String type) throws IOException {
        VtkArray array = marks != null ? marks : field(components, type);
        long count = components * tuples;
        if (array == null) {
            values.skipValues(count, type);
        } else if (count == array.room()) {
            values.fill(array, VtkArray.typeNamed(type, in));
            inGhosts = false;
        } else {
            throw in.error("the " + array.name() + " has " + count + " numbers, but needs " + array.room());
        }
    }

    /** Data of the whole data set, such as its time, is not on the surface. */
    private @Nullable VtkArray field(long components, String type) {
        boolean onCells = owners.equals("cells");
        if (!onCells && !owners.equals("points")) {
            return null;
        } else if (tuples != (onCells ? cells : points)) {
            fields.leaveOut(name, "it has " + tuples + " values for " + (onCells ? cells : points) + " " + owners);
            return null;
        }
        return fields.array(name, onCells, tuples, components, type);
    }

    /** Reads an array's name, in which VTK escapes bytes as %20. Returns where it belongs if it marks ghosts. */
    private @Nullable VtkArray named() throws IOException {
        name = Token.decoded(ESCAPE.matcher(in.requireWord("an array's name").toString())
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)))));
        VtkArray marks = ghosts.array(owners, name, owners.equals("cells") ? cells : points);
        inGhosts = marks != null;
        return marks;
    }

    private String word(String what) throws IOException {
        return in.requireWord(what).lowerCase();
    }
}
