package org.surfaceflow.io.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldNames;

/**
 * The fields that hold Gmsh's physical groups. Surfaces and volumes number theirs apart, so each dimension has its own.
 * An element's second group is in a further field, and so on.
 */
public final class PhysicalGroups {
    private PhysicalGroups() {}

    /** Returns the field with each element's group of a rank, from 0, among those of dimension 2 or 3. */
    public static String fieldName(int dimension, int rank) {
        return (dimension == 2 ? FieldNames.PHYSICAL_GROUP : FieldNames.PHYSICAL_VOLUME)
                + (rank == 0 ? "" : "_" + (rank + 1));
    }

    /** Returns the dimension of the groups in a field, or 0 if it has none. */
    public static int dimensionOf(String field) {
        String first = field.replaceFirst("_\\d+$", "");
        return first.equals(fieldName(2, 0)) ? 2 : first.equals(fieldName(3, 0)) ? 3 : 0;
    }

    /** Returns a file's columns of a dimension, by rank. */
    public static List<Column> in(FileData data, int dimension) {
        return IntStream.iterate(0, rank -> rank + 1)
                .mapToObj(rank -> data.find(fieldName(dimension, rank), Place.TRIANGLE))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
    }
}
