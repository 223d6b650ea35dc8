package org.surfaceflow.io.vtk;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.SyntaxException;

/** Reads the data arrays of a legacy VTK file. */
final class VtkLegacyData {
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

    /** The last field, which a METADATA block describes. */
    private @Nullable VtkFieldArray last;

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
            if (values.isAtMetadata()) {
                readMetadata();
            }
            VtkArray marks = named();
            if (!name.equalsIgnoreCase("null_array")) {
                int components = values.count("the number of components");
                tuples = values.count("the number of tuples");
                readArray(marks, components, word("a type"));
            }
        }
        tuples = ofSection;
    }

    void readMetadata() throws IOException {
        List<String> componentNames = values.readMetadata();
        if (last != null) {
            last.nameComponents(componentNames);
        }
        last = null;
    }

    private void readAttribute(String keyword) throws IOException {
        String section = keyword.toUpperCase(Locale.ROOT);
        switch (section) {
            case "POINT_DATA" -> startSection("points");
            case "CELL_DATA" -> startSection("cells");
            case "FIELD" -> readField();
            case "METADATA" -> readMetadata();
            case "SCALARS" -> readScalars();
            case "COLOR_SCALARS" -> readColours();
            case "EDGE_FLAGS" -> readArray(named(), 1, word("a type"));
            case "GLOBAL_IDS", "PEDIGREE_IDS", "VECTORS", "NORMALS", "TENSORS6", "TENSORS" -> {
                readArray(named(), VtkAttribute.valueOf(section).leastComponents, word("a type"));
                mark(VtkAttribute.valueOf(section));
            }
            case "TEXTURE_COORDINATES" -> {
                readArray(named(), values.count("a dimension"), word("a type"));
                mark(VtkAttribute.TEXTURE_COORDINATES);
            }
            case "LOOKUP_TABLE" -> {
                fields.leaveOut(in.requireWord("the table's name").asName(), "it is a table of colours");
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
        mark(VtkAttribute.SCALARS);
    }

    /** VTK writes scalars of one byte as colours, which in text run from 0 to 1. */
    private void readColours() throws IOException {
        VtkArray marks = named();
        int components = values.count("the number of components");
        VtkArray array = values.isBinary() || marks != null ? marks : field(components, "unsigned_char");
        if (array == null || values.isBinary()) {
            readArray(marks, components, "unsigned_char");
        } else {
            for (long left = components * tuples; left > 0; left--) {
                array.add(Math.rint(255 * in.requireWord("a colour").asValue()));
            }
            inGhosts = false;
        }
        mark(VtkAttribute.SCALARS);
    }

    private void mark(VtkAttribute attribute) {
        if (last != null) {
            last.markAs(attribute);
        }
    }

    private void readArray(@Nullable VtkArray marks, long components, String type) throws IOException {
        long count = components * tuples;
        VtkFieldArray field = marks == null ? field(components, type) : null;
        if (field != null) {
            values.fill(field);
        } else if (marks == null) {
            values.skipValues(count, type);
        } else if (count == marks.room()) {
            values.fill(marks, VtkArray.typeNamed(type, in));
            inGhosts = false;
        } else {
            throw in.error("the " + marks.name() + " has " + count + " numbers, but needs " + marks.room());
        }
    }

    private @Nullable VtkFieldArray field(long components, String type) {
        Place place = owners.equals("cells") ? Place.TRIANGLE : owners.equals("points") ? Place.VERTEX : Place.SURFACE;
        long items = place == Place.TRIANGLE ? cells : place == Place.VERTEX ? points : tuples;
        if (tuples != items) {
            fields.leaveOut(name, "it has " + tuples + " values for " + items + " " + owners);
            return null;
        }
        last = fields.array(name, place, tuples, components, type);
        return last;
    }

    /** Reads an array's name. Returns where it belongs if it marks ghosts. */
    private @Nullable VtkArray named() throws IOException {
        name = VtkLegacyValues.unescaped(in.requireWord("an array's name").toString());
        last = null;
        VtkArray marks = ghosts.array(owners, name, owners.equals("cells") ? cells : points);
        inGhosts = marks != null;
        return marks;
    }

    private String word(String what) throws IOException {
        return in.requireWord(what).lowerCase();
    }
}
