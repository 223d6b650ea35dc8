package org.surfaceflow.io.repair.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;
import org.surfaceflow.kernel.topology.HalfEdges;

/**
 * Removes triangles without area, and leaves the shape alone. A needle loses its short edge; a cap, whose tip lies on
 * its long edge, has that edge flipped.
 */
public final class FlatFaces {
    /** A triangle is flat if its height is below this part of its longest edge: a few roundings of a float. */
    private static final double FLAT = 1e-6;

    /** Below this part, a triangle that cannot be removed is a problem; above it, a run can still be tried. */
    private static final double UNUSABLE = 1e-12;

    /** A flat triangle is a needle if its shortest edge is below this part of its longest. */
    private static final double NEEDLE = 1e-5;

    /** Bounds the work, in case flips go round in a circle. */
    private static final int EDITS_PER_FACE = 32;

    private final double[] positions;
    private final HalfEdgeMesh mesh;
    private final Deque<Integer> pending = new ArrayDeque<>();

    private FlatFaces(Triangles input) {
        positions = input.positions;
        mesh = new HalfEdgeMesh(input.corners, input.vertexCount());
    }

    public static boolean any(Triangles mesh) {
        return thinnerThan(mesh, FLAT).length > 0;
    }

    /** Takes ownership of an oriented manifold, and removes what it can without a change of topology. */
    public static Triangles remove(Triangles mesh, RepairNotes findings) {
        int[] flat = thinnerThan(mesh, FLAT);
        if (flat.length == 0) {
            return mesh;
        }
        FlatFaces faces = new FlatFaces(mesh);
        IntStream.of(flat).forEach(faces.pending::add);
        for (long budget = (long) EDITS_PER_FACE * flat.length; budget > 0 && !faces.pending.isEmpty(); ) {
            budget -= faces.edit(faces.pending.remove()) ? 1 : 0;
        }
        Triangles rest = new Triangles(mesh.positions, faces.mesh.corners()).compacted();
        findings.repair(flat.length - thinnerThan(rest, FLAT).length, RepairNotes.ZERO_AREA);
        return rest;
    }

    /**
     * Shrinks each edge without length to a point, whatever that does to the topology, and drops the triangles at it.
     * The triangles need not form a surface.
     */
    public static Triangles contract(Triangles mesh, RepairNotes findings) {
        int[] flat = thinnerThan(mesh, FLAT);
        if (flat.length == 0) {
            return mesh;
        }
        DisjointSets points = new DisjointSets(mesh.vertexCount());
        for (int triangle : flat) {
            for (int h = 3 * triangle; h < 3 * triangle + 3; h++) {
                if (mesh.along(h).length() <= FLAT * mesh.along(next(h)).length()) {
                    points.join(mesh.from(h), mesh.to(h));
                }
            }
        }
        Triangles contracted = mesh.renamed(points.roots());
        Triangles rest =
                contracted.without(triangle -> contracted.isCollapsed(triangle) && !mesh.isCollapsed(triangle));
        findings.repair(mesh.count() - rest.count(), RepairNotes.ZERO_AREA);
        return rest;
    }

    /**
     * Flips the long edges of a manifold's caps, even where the new edge is there already. A flat face on a rim is
     * dropped.
     */
    public static Triangles flipCaps(Triangles mesh, RepairNotes findings) {
        HalfEdges edges = mesh.halfEdges();
        BitSet flipped = new BitSet();
        BitSet onRim = new BitSet();
        for (int triangle : thinnerThan(mesh, FLAT)) {
            onRim.set(triangle, IntStream.range(3 * triangle, 3 * triangle + 3).anyMatch(edges::isRim));
            for (int h = 3 * triangle; h < 3 * triangle + 3 && !onRim.get(triangle); h++) {
                int twin = edges.mate(h);
                Vector3 edge = mesh.along(h);
                Vector3 toTip = mesh.along(previous(h)).times(-1);
                Vector3 fromTip = mesh.along(next(h)).times(-1);
                Vector3 toApex = mesh.along(next(twin));
                boolean mends = toTip.dot(edge) > 0
                        && fromTip.dot(edge) > 0
                        && !isThinner(toTip, toApex.minus(toTip), FLAT)
                        && !isThinner(fromTip, toApex.minus(edge), FLAT);
                if (mends && !flipped.get(triangle) && !flipped.get(twin / 3)) {
                    mesh.flip(h, twin);
                    flipped.set(triangle);
                    flipped.set(twin / 3);
                }
            }
        }
        findings.repair(flipped.cardinality() / 2 + onRim.cardinality(), RepairNotes.ZERO_AREA);
        return mesh.without(onRim::get);
    }

    /** Notes the faces that no run could start with. */
    public static void reportUnusable(Triangles mesh, RepairNotes findings) {
        findings.problem(
                IntStream.of(thinnerThan(mesh, UNUSABLE))
                        .mapToObj(face -> mesh.point(mesh.from(3 * face)))
                        .toList(),
                "# zero-area face(|s) that cannot be removed",
                "the surface is pinched or flat there: delete that part or mesh it again");
    }

    private static int[] thinnerThan(Triangles mesh, double ratio) {
        return IntStream.range(0, mesh.count())
                .filter(triangle -> isThinner(mesh.along(3 * triangle), mesh.along(3 * triangle + 1), ratio))
                .toArray();
    }

    /** Judges the triangle in which side v follows side u. */
    private static boolean isThinner(Vector3 u, Vector3 v, double ratio) {
        Vector3 w = u.plus(v);
        return u.cross(v).length() <= ratio * Math.max(u.dot(u), Math.max(v.dot(v), w.dot(w)));
    }

    private boolean isFlat(int triangle) {
        return isThinner(along(3 * triangle), along(3 * triangle + 1), FLAT);
    }

    private Vector3 along(int h) {
        return Vector3.at(positions, mesh.target(h)).minus(Vector3.at(positions, mesh.origin(h)));
    }

    private double square(int h) {
        return along(h).dot(along(h));
    }

    private boolean edit(int triangle) {
        if (!mesh.hasEdge(3 * triangle) || !isFlat(triangle)) {
            return false;
        }
        int longest = longestSide(triangle);
        int shortest = square(next(longest)) < square(previous(longest)) ? next(longest) : previous(longest);
        return square(shortest) <= NEEDLE * NEEDLE * square(longest) ? collapse(shortest) : flip(longest);
    }

    private int longestSide(int triangle) {
        int longest = 3 * triangle;
        for (int h = longest + 1; h < 3 * triangle + 3; h++) {
            longest = square(h) > square(longest) ? h : longest;
        }
        return longest;
    }

    /** The vertex with the lower number stays. */
    private boolean collapse(int h) {
        int edge = mesh.origin(h) > mesh.target(h) || mesh.twin(h) == HalfEdges.NONE ? h : mesh.twin(h);
        if (!mesh.canCollapse(edge)) {
            return false;
        }
        for (int spoke : mesh.fan(mesh.origin(edge))) {
            pending.add(spoke / 3);
        }
        revisitNeighbours(edge);
        mesh.collapse(edge);
        return true;
    }

    private boolean flip(int h) {
        int neighbour = mesh.twin(h) / 3;
        // A flat neighbour with a longer edge goes first, or the two would flip back and forth.
        if (!mesh.canFlip(h) || (isFlat(neighbour) && square(longestSide(neighbour)) > square(h))) {
            return false;
        }
        mesh.flip(h);
        revisitNeighbours(h);
        return true;
    }

    /** Queues the two triangles at an edge, and those next to them. */
    private void revisitNeighbours(int edge) {
        for (int h : mesh.sides(edge)) {
            for (int side : new int[] {h, next(h), previous(h)}) {
                pending.add((mesh.twin(side) == HalfEdges.NONE ? side : mesh.twin(side)) / 3);
            }
        }
    }
}
