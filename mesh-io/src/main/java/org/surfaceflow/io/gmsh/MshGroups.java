package org.surfaceflow.io.gmsh;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Tokenizer;

/** The physical groups of a Gmsh file. Surfaces and volumes number theirs apart, so each kind is a field of its own. */
final class MshGroups {

    private static final Pattern NAME = Pattern.compile("([23])\\s+(\\d{1,9})\\s+\"(.*)\"");

    private final FileData data;

    // By dimension, less 2.
    private final @Nullable Column[] columns = new Column[2];
    private final List<Map<Integer, String>> names = List.of(new HashMap<>(), new HashMap<>());
    private final boolean[] telling = new boolean[2];
    private final long[] lastGroups = {-1, -1};

    /** The group of each entity, by its dimension and tag. */
    private final Map<List<Long>, Long> ofEntities = new HashMap<>();

    MshGroups(FileData data) {
        this.data = data;
    }

    /** Reads $PhysicalNames, which is text in any file, up to its last line. */
    void readNames(Tokenizer tokens) throws IOException {
        SyntaxException unended = tokens.error("a section has no $End; the file is cut off");
        while (tokens.nextLine()) {
            if (tokens.token().is("$endphysicalnames")) {
                return;
            }
            Matcher line = NAME.matcher(tokens.token() + " " + tokens.freeText());
            if (line.matches()) {
                names.get(Integer.parseInt(line.group(1)) - 2).put(Integer.valueOf(line.group(2)), line.group(3));
            }
        }
        throw unended;
    }

    /** Reads the entities of version 4.1, from the counts of the four dimensions on. */
    void readEntities(Numbers numbers, NumberType countType, long[] counts, boolean partitioned) throws IOException {
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (long left = counts[dimension]; left > 0; left--) {
                long tag = numbers.integer(NumberType.INT32, "an entity tag");
                if (partitioned) {
                    numbers.skip(2, NumberType.INT32);
                    numbers.skip(numbers.natural(countType, "the number of partitions"), NumberType.INT32);
                }
                numbers.skip(dimension == 0 ? 3 : 6, NumberType.FLOAT64);
                long groups = numbers.natural(countType, "the number of physical groups");
                if (groups > 0) {
                    ofEntities.put(
                            List.of((long) dimension, tag),
                            Math.abs(numbers.integer(NumberType.INT32, "a physical group")));
                    numbers.skip(groups - 1, NumberType.INT32);
                }
                if (groups > 1 && dimension > 1) {
                    data.note("kept the first physical group of elements that are in several");
                }
                numbers.skip(
                        dimension == 0 ? 0 : numbers.natural(countType, "the number of bounding entities"),
                        NumberType.INT32);
            }
        }
    }

    long of(long dimension, long entity) {
        return ofEntities.getOrDefault(List.of(dimension, entity), 0L);
    }

    void add(int element, boolean isVolume, long group) {
        int kind = isVolume ? 1 : 0;
        Column column = columns[kind];
        if (column == null) {
            column = data.column(
                    isVolume ? FieldNames.PHYSICAL_VOLUME : FieldNames.PHYSICAL_GROUP,
                    Place.TRIANGLE,
                    1,
                    NumberType.INT32);
            columns[kind] = column;
        }
        column.set(element, 0, (double) group);
        telling[kind] |= group > 1 || (lastGroups[kind] >= 0 && group != lastGroups[kind]);
        lastGroups[kind] = group;
    }

    /** Writers must give each element a group, so the same 0 or 1 for all, without a name, says nothing. */
    void finish() {
        for (int kind = 0; kind < columns.length; kind++) {
            Column column = columns[kind];
            if (column != null && !telling[kind] && names.get(kind).isEmpty()) {
                data.forget(column);
            } else if (column != null) {
                names.get(kind).forEach(column::name);
            }
        }
    }
}
