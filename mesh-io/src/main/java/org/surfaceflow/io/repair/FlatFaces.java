package org.surfaceflow.io.repair;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Removes triangles without area from a closed, oriented manifold, and leaves its shape and topology alone. A needle
 * loses its short edge; a cap, whose tip lies on its long edge, has that edge flipped.
 */
final class FlatFaces {
    /** A triangle is flat if its height is below this part of its longest edge: a few roundings of a float. */
    private static final double FLAT = 1e-6;

    /** Below this part, a triangle that cannot be removed is a problem; above it, a run can still be tried. */
    private static final double UNUSABLE = 1e-12;

    /** A flat triangle is a needle if its shortest edge is below this part of its longest. */
    private static final double NEEDLE = 1e-5;

    private static final int EDITS_PER_FACE = 32;

    private final Triangles mesh;
    private final int[] twin;
    private final boolean[] removed;
    private final int[] markedBy;
    private final Deque<Integer> pending = new ArrayDeque<>();
    private int mark;

    private FlatFaces(Triangles mesh) {
        this.mesh = mesh;
        twin = new Edges(mesh).ring;
        removed = new boolean[mesh.count()];
        markedBy = new int[mesh.vertexCount()];
    }

    static boolean any(Triangles mesh) {
        return thinnerThan(mesh, FLAT).length > 0;
    }

    /** Works on the given triangles in place, and returns those that remain. */
    static Triangles remove(Triangles mesh, Findings findings) {
        int[] flat = thinnerThan(mesh, FLAT);
        FlatFaces faces = new FlatFaces(mesh);
        IntStream.of(flat).forEach(faces.pending::add);
        for (long budget = (long) EDITS_PER_FACE * flat.length; budget > 0 && !faces.pending.isEmpty(); ) {
            budget -= faces.edit(faces.pending.remove()) ? 1 : 0;
        }
        Triangles rest = mesh.without(triangle -> faces.removed[triangle]).compacted();
        findings.repair(flat.length - thinnerThan(rest, FLAT).length, "removed # zero-area face(|s)");
        int[] unusable = thinnerThan(rest, UNUSABLE);
        if (unusable.length > 0) {
            findings.problem(
                    unusable.length,
                    "# zero-area face(|s) that cannot be removed",
                    rest.point(rest.from(3 * unusable[0])),
                    "the surface is pinched or flat there: delete that part or mesh it again");
        }
        return rest;
    }

    private static int[] thinnerThan(Triangles mesh, double ratio) {
        return IntStream.range(0, mesh.count())
                .filter(triangle -> isThinner(mesh, triangle, ratio))
                .toArray();
    }

    private static boolean isThinner(Triangles mesh, int triangle, double ratio) {
        int h = 3 * triangle;
        double longest = Math.max(square(mesh, h), Math.max(square(mesh, h + 1), square(mesh, h + 2)));
        return mesh.normal(triangle).length() <= ratio * longest;
    }

    private static double square(Triangles mesh, int halfEdge) {
        return mesh.along(halfEdge).dot(mesh.along(halfEdge));
    }

    private boolean edit(int triangle) {
        if (removed[triangle] || !isThinner(mesh, triangle, FLAT)) {
            return false;
        }
        int longest = longestSide(triangle);
        int shortest = square(mesh, Triangles.next(longest)) < square(mesh, Triangles.previous(longest))
                ? Triangles.next(longest)
                : Triangles.previous(longest);
        boolean needle = square(mesh, shortest) <= NEEDLE * NEEDLE * square(mesh, longest);
        return needle ? collapse(shortest) : flip(longest);
    }

    private int longestSide(int triangle) {
        int longest = 3 * triangle;
        for (int h = longest + 1; h < 3 * triangle + 3; h++) {
            longest = square(mesh, h) > square(mesh, longest) ? h : longest;
        }
        return longest;
    }

    private boolean collapse(int h) {
        int g = twin[h];
        markNeighbours(h);
        int shared = 0;
        int valence = 0;
        int at = g;
        do {
            shared += markedBy[mesh.to(at)] == mark ? 1 : 0;
            valence++;
            at = around(at);
        } while (at != g);
        // A third common neighbour means a neck, and two ends of valence three a tetrahedron.
        if (shared != 2 || (valence == 3 && around(around(around(h))) == h)) {
            return false;
        }
        int kept = Math.min(mesh.from(h), mesh.from(g));
        int start = mesh.from(h) == kept ? g : h;
        at = start;
        do {
            mesh.corners[at] = kept;
            pending.add(at / 3);
            at = around(at);
        } while (at != start);
        for (int side : new int[] {h, g}) {
            removed[side / 3] = true;
            revisitNeighbours(side / 3);
            link(twin[Triangles.next(side)], twin[Triangles.previous(side)]);
        }
        return true;
    }

    private boolean flip(int h) {
        int g = twin[h];
        // A flat neighbour with a longer edge goes first, or the two would flip back and forth.
        if (isThinner(mesh, g / 3, FLAT) && square(mesh, longestSide(g / 3)) > square(mesh, g)) {
            return false;
        }
        int c = mesh.apex(h);
        int d = mesh.apex(g);
        markNeighbours(Triangles.previous(h));
        if (c == d || markedBy[d] == mark) {
            return false;
        }
        int beyondH = twin[Triangles.next(h)];
        int beyondG = twin[Triangles.next(g)];
        mesh.corners[Triangles.next(h)] = d;
        mesh.corners[Triangles.next(g)] = c;
        link(h, beyondG);
        link(g, beyondH);
        link(Triangles.next(h), Triangles.next(g));
        revisitNeighbours(h / 3);
        revisitNeighbours(g / 3);
        return true;
    }

    private void revisitNeighbours(int triangle) {
        for (int h = 3 * triangle; h < 3 * triangle + 3; h++) {
            pending.add(twin[h] / 3);
        }
    }

    private void markNeighbours(int outgoing) {
        mark++;
        int at = outgoing;
        do {
            markedBy[mesh.to(at)] = mark;
            at = around(at);
        } while (at != outgoing);
    }

    /** Returns the next half-edge that leaves the same vertex. */
    private int around(int outgoing) {
        return twin[Triangles.previous(outgoing)];
    }

    private void link(int a, int b) {
        twin[a] = b;
        twin[b] = a;
    }
}
