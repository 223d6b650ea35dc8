package org.surfaceflow.remeshing.isotropic;

import static org.surfaceflow.kernel.measure.TriangleFormulas.productAt;
import static org.surfaceflow.kernel.measure.TriangleFormulas.sigma;
import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Link;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

/** Proposes the collapses, flips and moves that leave triangles well shaped. Each tells whether it was made. */
final class TriangleShaper {
    /** An edit must lower its measure of badness to this share, or edits could undo each other for ever. */
    private static final double CLEAR_GAIN = 0.98;

    /** In edge lengths. Leaving smaller moves out lets the work die down where the mesh is good. */
    private static final double NEGLIGIBLE_MOVE = 0.07;

    /** Of a move that failed. That is short enough to bend less, and mostly still more than a negligible one. */
    private static final double PART_WAY = 0.4;

    /** Of two cotangents. The diagonals of a rectangle are equally good, and round-off must not flip them. */
    private static final double CLEARLY_OBTUSE = -1e-3;

    /** When two slivers merge, the long sides of a neighbour may have to grow a little. */
    private static final double SLIVER_GROWTH = 1.05;

    private final EditableSurface mesh;
    private final EdgeSizes sizes;
    private final KeptShape shape;
    private final GuardedEditor editor;
    private final Link link;

    TriangleShaper(EditableSurface mesh, EdgeSizes sizes, KeptShape shape, GuardedEditor editor, Link link) {
        this.link = link;
        this.mesh = mesh;
        this.sizes = sizes;
        this.shape = shape;
        this.editor = editor;
    }

    /** Returns in how many directions a vertex may slide: 2 on a smooth part, 1 on a crease or a rim, 0 at a corner. */
    private int freedom(int vertex) {
        int lines = mesh.linesAt(vertex);
        return shape.isCorner(vertex) || mesh.isPinned(vertex) ? 0 : lines == 0 ? 2 : lines == 2 ? 1 : 0;
    }

    /** Whatever the leeway, a pinned vertex stays, and one on a rim goes only along it. */
    private boolean mayGo(int vertex, int freedom, int edge, Leeway leeway) {
        boolean alongRim = mesh.twin(edge) == NONE;
        return (freedom >= (alongRim || mesh.isCrease(edge) ? 1 : 2) || !leeway.keepsCreases())
                && !mesh.isPinned(vertex)
                && (alongRim || !mesh.isOnRim(vertex));
    }

    /**
     * Collapses an edge to its middle or to an end, unless that makes an edge too long, or makes the triangles worse by
     * more than one of this {@code sigma}.
     */
    boolean collapse(int edge, double sigma, Leeway leeway) {
        link.aroundEnds(edge);
        int origin = mesh.origin(edge), target = mesh.target(edge);
        Vector3 start = mesh.position(origin), end = mesh.position(target), middle = mesh.middle(edge);
        double reach = reach(edge);
        boolean toStart = isWithin(reach, start), toEnd = isWithin(reach, end), toMiddle = isWithin(reach, middle);
        if (!(toStart || toEnd || toMiddle)) {
            return false;
        }
        int from = freedom(origin), to = freedom(target);
        boolean originMayGo = mayGo(origin, from, edge, leeway), targetMayGo = mayGo(target, to, edge, leeway);
        if (toMiddle && originMayGo && targetMayGo && from == to && isNoWorse(edge, middle, sigma)) {
            Vector3 hub = shape.over(edge);
            if (isWithin(reach, hub) && isNoWorse(edge, hub, sigma) && editor.collapse(edge, origin, hub, leeway)) {
                return true;
            }
        }
        return (toEnd && originMayGo && isNoWorse(edge, end, sigma) && editor.collapse(edge, origin, end, leeway))
                || (toStart
                        && targetMayGo
                        && isNoWorse(edge, start, sigma)
                        && editor.collapse(edge, target, start, leeway));
    }

    /** Returns the longest edge that a collapse may leave. Slivers have to merge before they are short. */
    private double reach(int edge) {
        double reach = sizes.longest(edge);
        for (int k = 0; k < link.count(); k++) {
            double grown = SLIVER_GROWTH * SLIVER_GROWTH * link.squaredSpoke(k);
            reach = grown > reach * reach && mesh.sigma(link.side(k)) > TriangleQuality.POOR ? Math.sqrt(grown) : reach;
        }
        return reach;
    }

    private boolean isWithin(double reach, Vector3 hub) {
        return link.isWithin(reach, hub.x(), hub.y(), hub.z());
    }

    /** The old triangles are measured only as far as the new ones need an excuse, which is seldom. */
    private boolean isNoWorse(int edge, Vector3 hub, double sigma) {
        double sum = 0, allowed = excess(sigma);
        for (int k = 0; k < link.count(); k++) {
            sum += excess(link.sigma(k, hub.x(), hub.y(), hub.z()));
        }
        for (int k = -2; k < link.count() && sum > allowed; k++) {
            int old = k == -2 ? edge : k == -1 ? mesh.twin(edge) : link.side(k);
            allowed += old == NONE ? 0 : excess(mesh.sigma(old));
        }
        return sum <= allowed && Double.isFinite(sum);
    }

    private static double excess(double sigma) {
        return sigma > TriangleQuality.FAIR ? square(sigma - TriangleQuality.FAIR) : 0;
    }

    private static double square(double value) {
        return value * value;
    }

    /**
     * A vertex on a held edge stays for good. So it is added only where a free vertex sees the edge under an obtuse
     * angle, and it must not cut a pinned triangle into slivers, which nothing could mend.
     */
    boolean maySplit(int edge) {
        if (!mesh.isHeld(edge)) {
            return true;
        }
        boolean needed = false;
        for (int side : mesh.sides(edge)) {
            if (!mesh.isPinned(mesh.apex(side))) {
                needed |= mesh.cotangent(side) < 0;
            } else if (worseHalf(mesh.triangle(side), mesh.middle(edge)) > TriangleQuality.UNFIT) {
                return false;
            }
        }
        return needed;
    }

    private static double worseHalf(Triangle whole, Vector3 middle) {
        return Math.max(Triangle.sigma(whole.a(), middle, whole.c()), Triangle.sigma(middle, whole.b(), whole.c()));
    }

    /** Flips an edge whose opposite angles sum to clearly more than two right angles. */
    boolean flipToDelaunay(int edge, Leeway leeway) {
        int twin = mesh.twin(edge), from = mesh.origin(edge), to = mesh.target(edge);
        double[] x = mesh.positionData().array();
        // Most edges have no obtuse angle opposite, which shows without a square root.
        return twin != NONE
                && (productAt(x, mesh.apex(edge), from, to) < 0 || productAt(x, mesh.apex(twin), from, to) < 0)
                && mesh.cotangent(edge) + mesh.cotangent(twin) < CLEARLY_OBTUSE
                && editor.flip(edge, leeway);
    }

    /** Flips an edge if that improves the worse of its triangles. */
    private boolean flipToImprove(int edge, Leeway leeway) {
        if (mesh.twin(edge) == NONE) {
            return false;
        }
        int apex = mesh.apex(edge), opposite = mesh.apex(mesh.twin(edge));
        double[] x = mesh.positionData().array();
        double after =
                Math.max(sigma(x, mesh.origin(edge), opposite, apex), sigma(x, mesh.target(edge), apex, opposite));
        return after < CLEAR_GAIN * Math.max(mesh.sigma(edge), mesh.sigma(mesh.twin(edge)))
                && editor.flip(edge, leeway);
    }

    /**
     * Slides a vertex to the middle of its neighbours, or of those on its crease or rim; failing that, part of the way.
     */
    boolean relax(int vertex, Leeway leeway) {
        int freedom = freedom(vertex);
        if (freedom == 0) {
            return false;
        }
        link.aroundVertex(vertex);
        // Neighbours with smaller sizes pull harder, or relaxing would undo the grading.
        double[] found = freedom == 1 ? stepInLine(vertex) : link.stepToMiddle(vertex, sizes.byVertex());
        Vector3 step = Vector3.at(found, 0);
        if (!(step.length() > NEGLIGIBLE_MOVE * found[3])) {
            return false;
        }
        double goal = CLEAR_GAIN * badness(mesh.position(vertex));
        return slide(vertex, step, freedom == 1, goal, leeway)
                || slide(vertex, step.times(PART_WAY), freedom == 1, goal, leeway);
    }

    /** As {@link Link#stepToMiddle}, between the two neighbours on a crease or a rim. */
    private double[] stepInLine(int vertex) {
        int[] ends = mesh.neighboursInLine(vertex);
        Vector3 one = mesh.between(vertex, ends[0]), other = mesh.between(vertex, ends[1]);
        double share =
                (sizes.at(vertex) + sizes.at(ends[1])) / (2 * sizes.at(vertex) + sizes.at(ends[0]) + sizes.at(ends[1]));
        Vector3 tangent = one.minus(other).unit();
        Vector3 step = tangent.times(share * tangent.dot(one) + (1 - share) * tangent.dot(other));
        return new double[] {step.x(), step.y(), step.z(), share * one.length() + (1 - share) * other.length()};
    }

    /** Tries small moves towards and away from each neighbour, where the middle of them is no better or is barred. */
    private boolean nudge(int vertex, Leeway leeway) {
        if (mesh.isPinned(vertex) || (leeway.keepsCreases() && freedom(vertex) == 0)) {
            return false;
        }
        int[] ends = mesh.isOnRim(vertex) ? mesh.neighboursInLine(vertex) : mesh.neighbours(vertex);
        link.aroundVertex(vertex);
        double goal = CLEAR_GAIN * badness(mesh.position(vertex));
        boolean inLine = freedom(vertex) == 1 || mesh.isOnRim(vertex);
        // Large moves first; both sizes leave the vertex well inside its link.
        for (double share : new double[] {0.3, -0.3, 0.1, -0.1}) {
            // A dozen directions will do, even at the tip of a fan of slivers.
            for (int k = 0; k < ends.length; k += 1 + ends.length / 12) {
                if (slide(vertex, mesh.between(vertex, ends[k]).times(share), inLine, goal, leeway)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** With the widest leeway, a vertex that gains nothing on the surface may leave it, within the tolerance. */
    private boolean slide(int vertex, Vector3 step, boolean inLine, double goal, Leeway leeway) {
        Vector3 aim = mesh.position(vertex).plus(step);
        if (!(badness(aim) < goal)) {
            return false;
        }
        Vector3 position = shape.project(vertex, aim, inLine);
        return (badness(position) < goal && editor.move(vertex, position, leeway))
                || (!leeway.keepsCreases() && editor.move(vertex, aim, leeway));
    }

    /** Fourth powers let the worst triangles decide. */
    private double badness(Vector3 hub) {
        double sum = 0;
        for (int k = 0; k < link.count(); k++) {
            sum += square(square(link.sigma(k, hub.x(), hub.y(), hub.z())));
        }
        return sum;
    }

    /** Tries every edit on a triangle until one helps. */
    boolean mend(int edge, Leeway leeway) {
        int[] sides = {edge, next(edge), previous(edge)};
        int shortest = edge;
        for (int side : sides) {
            if (flipToImprove(side, leeway)) {
                return true;
            }
            shortest = mesh.length(side) < mesh.length(shortest) ? side : shortest;
        }
        if (collapse(shortest, TriangleQuality.FAIR, leeway)) {
            return true;
        }
        boolean moved = false;
        for (int side : sides) {
            moved |= nudge(mesh.origin(side), leeway);
        }
        return moved
                || collapse(next(shortest), TriangleQuality.FAIR, leeway)
                || collapse(previous(shortest), TriangleQuality.FAIR, leeway);
    }
}
