package org.surfaceflow.io.repair.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Cuts a file's polygons into triangles. */
public final class Polygons {
    private final double[] positions;
    private final int[] corners;
    private final int[] ends;

    private Polygons(double[] positions, int[] corners, int[] ends) {
        this.positions = positions;
        this.corners = corners;
        this.ends = ends;
    }

    /** Takes, for each polygon, the index after its last corner. */
    public static Triangles triangulate(double[] positions, int[] corners, int[] ends, RepairNotes findings) {
        return new Triangles(
                positions,
                corners.length == 3 * ends.length ? corners : new Polygons(positions, corners, ends).cut(findings));
    }

    /** Cuts one polygon. */
    public static int[] cut(double[] positions, int[] polygon) {
        Polygons one = new Polygons(positions, polygon, new int[] {polygon.length});
        return one.triangles(one.outline(0));
    }

    /** A polygon that repeats another backward is cut along the same diagonals, so that their triangles cancel. */
    private int[] cut(RepairNotes findings) {
        Map<Integer, Integer> originals = originals();
        IntStream.Builder triangles = IntStream.builder();
        int duplicates = 0;
        int large = 0;
        for (int polygon = 0; polygon < ends.length; polygon++) {
            Integer original = originals.get(polygon);
            if (original == null) {
                Arrays.stream(triangles(outline(polygon))).forEach(triangles);
            } else if (areOpposite(outline(original), outline(polygon))) {
                int[] forward = triangles(outline(original));
                IntStream.rangeClosed(1, forward.length).forEach(i -> triangles.add(forward[forward.length - i]));
            } else {
                duplicates++;
                continue;
            }
            large += size(polygon) > 3 ? 1 : 0;
        }
        findings.repair(duplicates, "dropped # duplicate polygon(|s)");
        findings.repair(large, "triangulated # polygon(|s)");
        return triangles.build().toArray();
    }

    /** Maps each polygon of more than three corners that has the vertices of an earlier one to that one. */
    private Map<Integer, Integer> originals() {
        Map<Integer, Integer> originals = new HashMap<>();
        findRepeats(corners, ends, 4, (first, repeat) -> originals.put(repeat, first));
        return originals;
    }

    /** Tells of each polygon of at least so many corners that has the vertices of an earlier one. */
    public static void findRepeats(int[] corners, int[] ends, int leastCorners, CornerSets.Match match) {
        IntUnaryOperator size = polygon -> ends[polygon] - (polygon == 0 ? 0 : ends[polygon - 1]);
        BitSet large = new BitSet();
        int mostCorners = 0;
        for (int polygon = 0; polygon < ends.length; polygon++) {
            large.set(polygon, size.applyAsInt(polygon) >= leastCorners);
            mostCorners = Math.max(mostCorners, size.applyAsInt(polygon));
        }
        CornerSets.Corners vertices = (polygon, into) -> {
            int count = size.applyAsInt(polygon);
            System.arraycopy(corners, ends[polygon] - count, into, 0, count);
            return count;
        };
        CornerSets.match(large, mostCorners, vertices, match);
    }

    private static boolean areOpposite(int[] one, int[] other) {
        return one.length > 2
                && IntStream.range(0, other.length)
                        .anyMatch(i -> other[i] == one[1] && other[(i + 1) % other.length] == one[0]);
    }

    /** With fewer than three distinct corners the triangle is collapsed, and a later stage drops it. */
    private int[] triangles(int[] outline) {
        return outline.length > 3
                ? Polygon.triangulate(positions, outline)
                : new int[] {outline[0], outline[1 % outline.length], outline[2 % outline.length]};
    }

    private int size(int polygon) {
        return ends[polygon] - (polygon == 0 ? 0 : ends[polygon - 1]);
    }

    /** Returns the corners, without those that repeat the one before. */
    private int[] outline(int polygon) {
        int[] outline = new int[size(polygon)];
        int size = 0;
        for (int corner = ends[polygon] - outline.length; corner < ends[polygon]; corner++) {
            if (size == 0 || corners[corner] != outline[size - 1]) {
                outline[size++] = corners[corner];
            }
        }
        return Arrays.copyOf(outline, size > 1 && outline[size - 1] == outline[0] ? size - 1 : size);
    }
}
