package org.surfaceflow.remeshing.isotropic;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.Arrays;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

/** Proposes the collapses, flips and moves that leave triangles well shaped. Each tells whether it was made. */
final class TriangleShaper {
    /** An edit must lower its measure of badness to this share, or edits could undo each other for ever. */
    private static final double CLEAR_GAIN = 0.98;

    /** In edge lengths. Leaving smaller moves out lets the work die down where the mesh is good. */
    private static final double NEGLIGIBLE_MOVE = 0.07;

    private final EditableSurface mesh;
    private final EdgeSizes sizes;
    private final KeptShape shape;
    private final GuardedEditor editor;

    TriangleShaper(EditableSurface mesh, EdgeSizes sizes, KeptShape shape, GuardedEditor editor) {
        this.mesh = mesh;
        this.sizes = sizes;
        this.shape = shape;
        this.editor = editor;
    }

    /** Returns in how many directions a vertex may slide: 2 on a smooth part, 1 on a crease or a rim, 0 at a corner. */
    private int freedom(int vertex) {
        int creases = mesh.creasesAt(vertex).length;
        int lines = creases + (mesh.isOnRim(vertex) ? 2 : 0);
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
        int origin = mesh.origin(edge);
        int target = mesh.target(edge);
        int from = freedom(origin);
        int to = freedom(target);
        boolean originMayGo = mayGo(origin, from, edge, leeway);
        boolean targetMayGo = mayGo(target, to, edge, leeway);
        if (!(originMayGo || targetMayGo) || !mesh.canCollapse(edge)) {
            return false;
        }
        int[] link = editor.link(edge);
        double allowed = excess(sigma);
        for (int side : mesh.sides(edge)) {
            allowed += excess(mesh.sigma(side));
        }
        double reach = sizes.longest(edge);
        for (int side : link) {
            double before = mesh.sigma(side);
            allowed += excess(before);
            // Slivers have to merge before they are short.
            reach = before > TriangleQuality.POOR ? Math.max(reach, 1.05 * mesh.length(next(side))) : reach;
        }
        if (originMayGo && targetMayGo && from == to && fits(link, mesh.middle(edge), allowed, reach)) {
            Vector3 middle = shape.over(edge);
            if (fits(link, middle, allowed, reach) && editor.collapse(edge, origin, link, middle, leeway)) {
                return true;
            }
        }
        Vector3 start = mesh.position(origin);
        Vector3 end = mesh.position(target);
        return (originMayGo && fits(link, end, allowed, reach) && editor.collapse(edge, origin, link, end, leeway))
                || (targetMayGo
                        && fits(link, start, allowed, reach)
                        && editor.collapse(edge, target, link, start, leeway));
    }

    private boolean fits(int[] link, Vector3 hub, double allowed, double longest) {
        double sum = 0;
        for (int side : link) {
            sum += excess(mesh.sigmaWith(hub, side));
            if (sum > allowed || mesh.position(mesh.origin(side)).minus(hub).length() > longest) {
                return false;
            }
        }
        return Double.isFinite(sum);
    }

    private static double excess(double sigma) {
        return sigma > TriangleQuality.FAIR ? square(sigma - TriangleQuality.FAIR) : 0;
    }

    private static double square(double value) {
        return value * value;
    }

    /**
     * A vertex on a held edge stays for good, so it is added only where a free vertex sees the edge under an obtuse
     * angle.
     */
    boolean maySplit(int edge) {
        return !mesh.isHeld(edge)
                || Arrays.stream(mesh.sides(edge))
                        .anyMatch(side -> !mesh.isPinned(mesh.apex(side)) && mesh.cotangent(side) < 0);
    }

    /** Flips an edge whose opposite angles sum to clearly more than two right angles. */
    boolean flipToDelaunay(int edge, Leeway leeway) {
        return mesh.twin(edge) != NONE
                && mesh.cotangent(edge) + mesh.cotangent(mesh.twin(edge)) < -1e-3
                && editor.flip(edge, leeway);
    }

    /** Flips an edge if that improves the worse of its triangles. */
    private boolean flipToImprove(int edge, Leeway leeway) {
        if (mesh.twin(edge) == NONE) {
            return false;
        }
        Triangle own = mesh.triangle(edge);
        Vector3 opposite = mesh.position(mesh.apex(mesh.twin(edge)));
        double after = Math.max(Triangle.sigma(own.a(), opposite, own.c()), Triangle.sigma(own.b(), own.c(), opposite));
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
        int[] ends = freedom == 1 ? mesh.neighboursInLine(vertex) : mesh.neighbours(vertex);
        Vector3 pull = Vector3.ZERO;
        double lengths = 0;
        double weights = 0;
        for (int end : ends) {
            // Neighbours with smaller sizes pull harder, or relaxing would undo the grading.
            double weight = 1 / sizes.between(vertex, end);
            Vector3 spoke = mesh.between(vertex, end);
            pull = pull.plus(spoke.times(weight));
            lengths += weight * spoke.length();
            weights += weight;
        }
        if (freedom == 1) {
            Vector3 tangent = mesh.between(vertex, ends[0])
                    .minus(mesh.between(vertex, ends[1]))
                    .unit();
            pull = tangent.times(tangent.dot(pull));
        } else {
            Vector3 normal = mesh.normal(vertex);
            pull = pull.minus(normal.times(normal.dot(pull)));
        }
        Vector3 step = pull.times(1 / weights);
        return pull.length() > NEGLIGIBLE_MOVE * lengths
                && (slide(vertex, step, leeway) || slide(vertex, step.times(0.4), leeway));
    }

    /** Tries small moves towards and away from each neighbour, where the middle of them is no better or is barred. */
    private boolean nudge(int vertex, Leeway leeway) {
        if (mesh.isPinned(vertex) || (leeway.keepsCreases() && freedom(vertex) == 0)) {
            return false;
        }
        int[] ends = mesh.isOnRim(vertex) ? mesh.neighboursInLine(vertex) : mesh.neighbours(vertex);
        for (double share : new double[] {0.3, -0.3, 0.1, -0.1}) {
            // A dozen directions will do, even at the tip of a fan of slivers.
            for (int k = 0; k < ends.length; k += 1 + ends.length / 12) {
                if (slide(vertex, mesh.between(vertex, ends[k]).times(share), leeway)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** With the widest leeway, a vertex that gains nothing on the surface may leave it, within the tolerance. */
    private boolean slide(int vertex, Vector3 step, Leeway leeway) {
        Vector3 aim = mesh.position(vertex).plus(step);
        if (!improves(vertex, aim)) {
            return false;
        }
        Vector3 position = shape.project(vertex, aim, freedom(vertex) == 1 || mesh.isOnRim(vertex));
        return (improves(vertex, position) && editor.move(vertex, position, leeway))
                || (!leeway.keepsCreases() && editor.move(vertex, aim, leeway));
    }

    /** Fourth powers let the worst triangles decide. */
    private boolean improves(int vertex, Vector3 position) {
        double before = 0;
        double after = 0;
        for (int spoke : mesh.fan(vertex)) {
            before += square(square(mesh.sigma(spoke)));
            after += square(square(mesh.sigmaWith(position, next(spoke))));
        }
        return after < CLEAR_GAIN * before;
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
