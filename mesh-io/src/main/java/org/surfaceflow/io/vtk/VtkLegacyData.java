package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;

/** Walks the data arrays of a legacy VTK file. Only those that mark ghosts or pins are kept. */
final class VtkLegacyData {
    private final ByteInput in;
    private final VtkLegacyValues values;
    private final VtkGhosts ghosts;
    private final VtkPinField pins;
    private String owners = "data set";
    private long points;
    private long cells;
    private long tuples;

    /** Whether an array of ghost marks has been named, but not yet read to its end. */
    private boolean inGhosts;

    VtkLegacyData(ByteInput in, VtkLegacyValues values, VtkGhosts ghosts, VtkPinField pins) {
        this.pins = pins;
        this.in = in;
        this.values = values;
        this.ghosts = ghosts;
    }

    /** Reads from the keyword of the first section of point or cell data to the end of the file. */
    void findGhosts(String firstKeyword, int pointCount, int cellCount) throws IOException {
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
        }
    }

    void readField() throws IOException {
        in.requireWord("the field's name");
        for (int left = values.count("the number of arrays"); left > 0; left--) {
            String name = word("an array's name");
            if (name.equals("metadata")) {
                values.skipMetadata();
                name = word("an array's name");
            }
            if (!name.equals("null_array")) {
                VtkArray marks = marksNamed(name);
                long count = (long) values.count("the number of components") * values.count("the number of tuples");
                readArray(marks, count, word("a type"));
            }
        }
    }

    private void readAttribute(String keyword) throws IOException {
        switch (keyword.toUpperCase(Locale.ROOT)) {
            case "POINT_DATA" -> startSection("points");
            case "CELL_DATA" -> startSection("cells");
            case "FIELD" -> readField();
            case "METADATA" -> values.skipMetadata();
            case "SCALARS" -> readScalars();
            case "COLOR_SCALARS" -> readColours();
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> readArray(named(), tuples, word("a type"));
            case "VECTORS", "NORMALS" -> readArray(named(), 3 * tuples, word("a type"));
            case "TENSORS6" -> readArray(named(), 6 * tuples, word("a type"));
            case "TENSORS" -> readArray(named(), 9 * tuples, word("a type"));
            case "TEXTURE_COORDINATES" -> readArray(named(), values.count("a dimension") * tuples, word("a type"));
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
        readArray(marks, components * tuples, type);
    }

    /** VTK writes scalars of one byte as colours, which in text run from 0 to 1. */
    private void readColours() throws IOException {
        VtkArray marks = named();
        long count = values.count("the number of components") * tuples;
        if (marks == null || values.isBinary()) {
            readArray(marks, count, "unsigned_char");
            return;
        }
        for (long left = count; left > 0; left--) {
            marks.add(Math.rint(255 * in.requireWord("a colour").asCoordinate()));
        }
        inGhosts = false;
    }

    private void readArray(@Nullable VtkArray marks, long count, String type) throws IOException {
        if (marks == null) {
            values.skipValues(count, type);
        } else if (count == marks.room()) {
            values.fill(marks, VtkArray.typeNamed(type, in));
            inGhosts = false;
        } else {
            throw in.error("the " + marks.name() + " has " + count + " numbers, but needs " + marks.room());
        }
    }

    private @Nullable VtkArray named() throws IOException {
        return marksNamed(word("an array's name"));
    }

    private @Nullable VtkArray marksNamed(String name) throws SyntaxException {
        VtkArray marks = ghosts.array(owners, name, owners.equals("cells") ? cells : points);
        if (marks == null && owners.equals("points")) {
            marks = pins.array(name.replace("%20", " "), points);
        }
        inGhosts = marks != null;
        return marks;
    }

    private String word(String what) throws IOException {
        return in.requireWord(what).lowerCase();
    }
}
