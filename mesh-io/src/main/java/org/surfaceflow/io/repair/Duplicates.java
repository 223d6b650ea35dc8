package org.surfaceflow.io.repair;

/** Finds triangles on the same three vertices as an earlier one. */
final class Duplicates {
    private Duplicates() {}

    /** Marks the repeats; with {@code eitherSense}, also those that face the other way. */
    static boolean[] mark(Triangles mesh, boolean eitherSense) {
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
        return repeated;
    }
}
