package org.surfaceflow.io.gmsh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.data.PhysicalGroups;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Tokenizer;

/** The physical groups and the surface entities of a Gmsh file. */
final class MshGroups {
    private static final Pattern NAME = Pattern.compile("([23])\\s+(\\d{1,9})\\s+\"(.*)\"");

    /** Each takes a field. */
    private static final int MOST_OF_AN_ELEMENT = 64;

    private final FileData data;

    // By dimension, less 2.
    private final List<List<Column>> columns = List.of(new ArrayList<>(), new ArrayList<>());
    private final List<Map<Integer, String>> names = List.of(new HashMap<>(), new HashMap<>());
    private final List<Set<Long>> used = List.of(new HashSet<>(), new HashSet<>());

    private final BitSet volumes = new BitSet();
    private final Set<Long> usedEntities = new HashSet<>();
    private final Column entities;

    /** The groups of each entity, by its dimension and tag. */
    private final Map<List<Long>, List<Long>> ofEntities = new HashMap<>();

    MshGroups(FileData data) {
        this.data = data;
        entities = data.column(FieldNames.ENTITY, Place.TRIANGLE, 1, Storage.INT);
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
                List<Long> groups = new ArrayList<>();
                for (long more = numbers.natural(countType, "the number of physical groups"); more > 0; more--) {
                    groups.add(Math.abs(numbers.integer(NumberType.INT32, "a physical group")));
                }
                ofEntities.put(List.of((long) dimension, tag), groups);
                numbers.skip(
                        dimension == 0 ? 0 : numbers.natural(countType, "the number of bounding entities"),
                        NumberType.INT32);
            }
        }
    }

    List<Long> of(long dimension, long entity) {
        List<Long> groups = ofEntities.getOrDefault(List.of(dimension, entity), List.of());
        return groups.isEmpty() ? List.of(0L) : groups;
    }

    void add(int element, boolean isVolume, List<Long> groups, long entity) {
        volumes.set(element, isVolume);
        set(element, groups);
        used.get(isVolume ? 1 : 0).addAll(groups);
        if (!isVolume) {
            entities.set(element, 0, (double) entity);
            usedEntities.add(entity);
        }
    }

    private void set(int element, List<Long> groups) {
        int kind = volumes.get(element) ? 1 : 0;
        List<Column> ranks = columns.get(kind);
        for (int rank = 0; rank < Math.min(groups.size(), MOST_OF_AN_ELEMENT); rank++) {
            if (rank == ranks.size()) {
                ranks.add(data.column(PhysicalGroups.fieldName(2 + kind, rank), Place.TRIANGLE, 1, Storage.INT));
            }
            ranks.get(rank).set(element, 0, (double) groups.get(rank));
        }
        if (groups.size() > MOST_OF_AN_ELEMENT) {
            data.note("kept only the first " + MOST_OF_AN_ELEMENT + " physical groups of an element");
        }
    }

    /** Version 2 lists an element again for each further group. Any of the copies may be the one that stays. */
    void joinRepeats(PolygonSoup soup) {
        Map<Integer, List<Integer>> copies = new HashMap<>();
        if (used.stream().anyMatch(groups -> groups.size() > 1)) {
            soup.findRepeats((first, repeat) -> copies.computeIfAbsent(first, any -> new ArrayList<>(List.of(first)))
                    .add(repeat));
        }
        copies.forEach((first, elements) -> {
            Column firstGroups = columns.get(volumes.get(first) ? 1 : 0).get(0);
            List<Long> groups = elements.stream()
                    .map(element -> (long) firstGroups.get(element, 0))
                    .distinct()
                    .toList();
            elements.forEach(element -> set(element, groups));
        });
    }

    void finish() {
        if (saysNothing(usedEntities)) {
            data.forget(entities);
        }
        for (int kind = 0; kind < 2; kind++) {
            if (!columns.get(kind).isEmpty()
                    && saysNothing(used.get(kind))
                    && names.get(kind).isEmpty()) {
                data.forget(columns.get(kind).get(0));
            }
            // The groups of a volume that has gone come as element data.
            for (Column column : PhysicalGroups.in(data, 2 + kind)) {
                names.get(kind).forEach(column::name);
            }
        }
    }

    /** Writers must give each element its tags, so the same 0 or 1 for all says nothing. */
    private static boolean saysNothing(Set<Long> tags) {
        return tags.size() <= 1 && tags.stream().allMatch(tag -> tag <= 1);
    }
}
