package org.surfaceflow.remeshing;

import static org.surfaceflow.remeshing.EditableMesh.next;
import static org.surfaceflow.remeshing.EditableMesh.previous;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/**
 * Renews the mesh of a smooth surface by splits, collapses, flips and relaxation (Botsch and Kobbelt, 2004), but only
 * where triangles are poor or of the wrong size. New vertices go on the curved surface that the normals imply.
 */
public final class Adapter {
    private static final double TOO_LONG = 1.55;
    private static final double TOO_SHORT = 0.45;
    private static final double MEDIOCRE_SIGMA = 5;
    private static final double BAD_SIGMA = 8;
    /** The cosine of the angle by which an operation may turn a triangle. */
    private static final double KEPT_DIRECTION = 0.6;

    /** The cosine of the angle between two triangles that are folded onto each other. */
    private static final double FOLD = -0.3;

    private static final int IRONING_PASSES = 5;
    private static final int ROUNDS = 6;
    private static final int REPAIR_ROUNDS = 12;

    private final EditableMesh mesh;
    private final Sizing sizing;
    private final int maxVertices;
    private final double foldLength;
    /** The vertices at or next to a change; only these move, and only their edges flip. */
    private final BitSet active = new BitSet();

    Adapter(EditableMesh mesh, Survey survey, MeshWatch watch, Scales scales) {
        this.mesh = mesh;
        sizing = new Sizing(mesh, survey, watch, scales);
        maxVertices = scales.maxVertices();
        foldLength = 2.5 * scales.fine();
    }

    /** Returns the renewed mesh of a surveyed surface. */
    public static Remeshed remesh(Survey survey, MeshWatch watch, Scales scales) {
        return new Adapter(new EditableMesh(survey.surface), survey, watch, scales).run();
    }

    Remeshed run() {
        for (int edge = 0; edge < mesh.edgeSlots(); edge += 3) {
            if (mesh.hasEdge(edge) && mesh.sigma(edge) > MEDIOCRE_SIGMA) {
                activate(mesh.origin(edge));
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            boolean collapsed = collapseShortEdges();
            boolean split = splitLongEdges();
            smooth();
            if (!collapsed && !split) {
                break;
            }
        }
        for (int round = 0; round < REPAIR_ROUNDS; round++) {
            active.clear();
            iron();
            if (!repairBadTriangles(round >= REPAIR_ROUNDS / 3 ? 0 : KEPT_DIRECTION)) {
                break;
            }
            smooth();
        }
        return mesh.result();
    }

    /** Smooths away folds too small to be resolved, in which the flow would only dig deeper. */
    private void iron() {
        for (int pass = 0; pass < IRONING_PASSES; pass++) {
            BitSet crumpled = new BitSet();
            for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
                if (mesh.isPrimary(edge)
                        && mesh.length(edge) < foldLength
                        && mesh.areaNormal(edge)
                                        .unit()
                                        .dot(mesh.areaNormal(mesh.twin(edge)).unit())
                                < FOLD) {
                    IntStream.of(mesh.origin(edge), mesh.target(edge), mesh.apex(edge), mesh.apex(mesh.twin(edge)))
                            .forEach(crumpled::set);
                }
            }
            if (crumpled.isEmpty()) {
                return;
            }
            crumpled.stream().forEach(vertex -> {
                mesh.moveTowardsNeighbours(vertex);
                activate(vertex);
            });
        }
    }

    private void smooth() {
        for (int pass = 0; pass < 2; pass++) {
            for (int vertex = active.nextSetBit(0); vertex >= 0; vertex = active.nextSetBit(vertex + 1)) {
                if (mesh.hasVertex(vertex)) {
                    for (int edge : mesh.fan(vertex)) {
                        tryFlip(edge, KEPT_DIRECTION);
                    }
                    relax(vertex);
                }
            }
        }
    }

    private void activate(int vertex) {
        active.set(vertex);
        for (int edge : mesh.fan(vertex)) {
            active.set(mesh.target(edge));
        }
    }

    private double relativeLength(int edge) {
        return mesh.length(edge) / sizing.between(mesh.origin(edge), mesh.target(edge));
    }

    private boolean splitLongEdges() {
        boolean any = false;
        for (int edge = 0, end = mesh.edgeSlots(); edge < end; edge++) {
            if (mesh.isPrimary(edge) && mesh.vertexCount() < maxVertices && relativeLength(edge) > TOO_LONG) {
                split(edge);
                any = true;
            }
        }
        return any;
    }

    private void split(int edge) {
        double size = sizing.between(mesh.origin(edge), mesh.target(edge));
        int middle = mesh.split(edge, curvedMidpoint(edge));
        sizing.set(middle, size);
        activate(middle);
    }

    /** The middle of the parabola that is square to the normals at both ends; a sliver must not be bent out of shape. */
    private Vector3 curvedMidpoint(int edge) {
        Vector3 along = mesh.vector(edge);
        Vector3 from = mesh.normal(mesh.origin(edge));
        Vector3 to = mesh.normal(mesh.target(edge));
        double width = Math.min(
                mesh.areaNormal(edge).length(), mesh.areaNormal(mesh.twin(edge)).length());
        double limit = width > 0 ? 0.3 * width / along.length() : 0;
        double bulge = Math.max(-limit, Math.min(limit, to.minus(from).dot(along) / 8));
        return mesh.position(mesh.origin(edge))
                .plus(along.times(0.5))
                .plus(from.plus(to).unit().times(bulge));
    }

    private boolean collapseShortEdges() {
        boolean any = false;
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if (mesh.isPrimary(edge) && (relativeLength(edge) < TOO_SHORT || mesh.vertexCount() > maxVertices)) {
                any |= tryCollapse(edge, KEPT_DIRECTION, 2 * BAD_SIGMA);
            }
        }
        return any;
    }

    /** Collapses an edge if that folds nothing, and leaves no triangle worse than {@code allowedSigma} or than before. */
    private boolean tryCollapse(int edge, double keptDirection, double allowedSigma) {
        if (!mesh.canCollapse(edge)) {
            return false;
        }
        int a = mesh.origin(edge);
        int b = mesh.target(edge);
        Vector3 middle = curvedMidpoint(edge);
        Vector3 normal = mesh.normal(a).plus(mesh.normal(b)).unit();
        double before = allowedSigma;
        double after = 0;
        for (int end : new int[] {a, b}) {
            for (int spoke : mesh.fan(end)) {
                before = Math.max(before, mesh.sigma(spoke));
                int q = mesh.target(spoke);
                int r = mesh.apex(spoke);
                if (q != a && q != b && r != a && r != b) {
                    Vector3 side = mesh.position(q).minus(middle);
                    Vector3 turned = side.cross(mesh.position(r).minus(middle)).unit();
                    double direction =
                            Math.max(turned.dot(mesh.areaNormal(spoke).unit()), turned.dot(normal) - 0.2);
                    boolean stretched =
                            side.length() > Math.max(TOO_LONG * sizing.between(end, q), 1.2 * mesh.length(spoke));
                    if (direction < keptDirection || (stretched && allowedSigma > 0)) {
                        return false;
                    }
                    after = Math.max(after, EditableMesh.sigma(middle, mesh.position(q), mesh.position(r)));
                }
            }
        }
        if (after >= before) {
            return false;
        }
        sizing.set(b, Math.min(sizing.at(a), sizing.at(b)));
        mesh.collapse(edge, middle);
        activate(b);
        return true;
    }

    /** Flips an edge if that improves the worse of its triangles, and does not put a sharper fold in its place. */
    private boolean tryFlip(int edge, double keptDirection) {
        int twin = mesh.twin(edge);
        Vector3 a = mesh.position(mesh.origin(edge));
        Vector3 b = mesh.position(mesh.target(edge));
        Vector3 c = mesh.position(mesh.apex(edge));
        Vector3 d = mesh.position(mesh.apex(twin));
        double before = Math.max(EditableMesh.sigma(a, b, c), EditableMesh.sigma(b, a, d));
        if (before < 2.5
                || 1.02 * Math.max(EditableMesh.sigma(a, d, c), EditableMesh.sigma(b, c, d)) >= before
                || !mesh.canFlip(edge)) {
            return false;
        }
        double oldFold = mesh.areaNormal(edge).unit().dot(mesh.areaNormal(twin).unit());
        double newFold = d.minus(a)
                .cross(c.minus(a))
                .unit()
                .dot(c.minus(b).cross(d.minus(b)).unit());
        if (newFold < Math.min(oldFold, keptDirection)) {
            return false;
        }
        mesh.flip(edge);
        return true;
    }

    /** Moves a vertex across its normal, which keeps the volume, towards the middle of its neighbours. */
    private void relax(int vertex) {
        int[] fan = mesh.fan(vertex);
        Vector3 pull = Vector3.ZERO;
        double weights = 0;
        double before = 0;
        for (int edge : fan) {
            double weight = 1 / sizing.between(vertex, mesh.target(edge));
            pull = pull.plus(mesh.vector(edge).times(weight));
            weights += weight;
            before = Math.max(before, mesh.sigma(edge));
        }
        Vector3 normal = mesh.normal(vertex);
        Vector3 moved = mesh.position(vertex)
                .plus(pull.minus(normal.times(pull.dot(normal))).times(0.7 / weights));
        for (int edge : fan) {
            Vector3 q = mesh.position(mesh.target(edge));
            Vector3 r = mesh.position(mesh.apex(edge));
            double facing = q.minus(moved).cross(r.minus(moved)).unit().dot(normal);
            if (EditableMesh.sigma(moved, q, r) > Math.max(before, 3)
                    || facing
                            < Math.min(
                                    KEPT_DIRECTION, mesh.areaNormal(edge).unit().dot(normal))) {
                return;
            }
        }
        mesh.move(vertex, moved);
    }

    /** Takes whatever operation helps a bad triangle, whatever the sizes say; returns whether there was one. */
    private boolean repairBadTriangles(double keptDirection) {
        boolean any = false;
        for (int first = 0, end = mesh.edgeSlots(); first < end; first += 3) {
            if (mesh.hasEdge(first) && mesh.sigma(first) > BAD_SIGMA) {
                any = true;
                int longest = first;
                for (int edge = first + 1; edge < first + 3; edge++) {
                    longest = mesh.length(edge) > mesh.length(longest) ? edge : longest;
                }
                int shortest =
                        mesh.length(next(longest)) < mesh.length(previous(longest)) ? next(longest) : previous(longest);
                activate(mesh.apex(longest));
                boolean mended = tryFlip(longest, keptDirection)
                        || tryCollapse(shortest, keptDirection, 0)
                        || removeTripod(mesh.apex(shortest), keptDirection)
                        || removeTripod(mesh.apex(mesh.twin(shortest)), keptDirection);
                if (!mended && mesh.length(longest) > 4 * mesh.length(shortest) && mesh.vertexCount() < maxVertices) {
                    split(longest);
                }
            }
        }
        return any;
    }

    /** A vertex with three neighbours blocks the collapse of the edges between them. */
    private boolean removeTripod(int vertex, double keptDirection) {
        int[] fan = mesh.fan(vertex);
        if (fan.length != 3 || !mesh.canCollapse(fan[0]) || keptDirection > 0) {
            return false;
        }
        mesh.collapse(fan[0], mesh.position(mesh.target(fan[0])));
        return true;
    }
}
