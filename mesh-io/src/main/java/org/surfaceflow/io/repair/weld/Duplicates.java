package org.surfaceflow.io.repair.weld;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.surfaceflow.io.repair.mesh.CornerSets;
import org.surfaceflow.io.repair.mesh.Slots;
import org.surfaceflow.io.repair.mesh.Triangles;

/** Finds faces on the same vertices as an earlier one. */
public final class Duplicates {
    private Duplicates() {}

    /** Marks the repeats of more than three corners, which might be cut into other triangles than the first. */
    public static BitSet markPolygons(int[] corners, int[] polygonEnds) {
        BitSet large = new BitSet();
        int mostCorners = 0;
        for (int polygon = 0; polygon < polygonEnds.length; polygon++) {
            large.set(polygon, size(polygonEnds, polygon) > 3);
            mostCorners = Math.max(mostCorners, size(polygonEnds, polygon));
        }
        CornerSets.Corners vertices = (polygon, into) -> {
            int size = size(polygonEnds, polygon);
            System.arraycopy(corners, polygonEnds[polygon] - size, into, 0, size);
            return size;
        };
        BitSet repeated = new BitSet();
        CornerSets.match(large, mostCorners, vertices, (first, repeat) -> repeated.set(repeat));
        return repeated;
    }

    private static int size(int[] polygonEnds, int polygon) {
        return polygonEnds[polygon] - (polygon == 0 ? 0 : polygonEnds[polygon - 1]);
    }

    /** Tells the repeated triangles; with {@code eitherSense}, also those that face the other way. */
    static IntPredicate among(Triangles mesh, boolean eitherSense) {
        boolean[] repeated = new boolean[mesh.count()];
        Slots slots = new Slots(mesh.count());
        for (int triangle = 0; triangle < mesh.count(); triangle++) {
            int h = 3 * triangle;
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                h = mesh.from(corner) < mesh.from(h) ? corner : h;
            }
            int b = mesh.to(h);
            int c = mesh.apex(h);
            int slot = slots.first(mesh.from(h), Math.min(b, c), Math.max(b, c));
            while (slots.entries[slot] != Slots.EMPTY && !repeated[triangle]) {
                int other = slots.entries[slot];
                boolean same = mesh.to(other) == b && mesh.apex(other) == c;
                boolean opposite = mesh.to(other) == c && mesh.apex(other) == b;
                repeated[triangle] = mesh.from(other) == mesh.from(h) && (same || (opposite && eitherSense));
                slot = slots.after(slot);
            }
            if (!repeated[triangle]) {
                slots.entries[slot] = h;
            }
        }
        return triangle -> repeated[triangle];
    }
}
