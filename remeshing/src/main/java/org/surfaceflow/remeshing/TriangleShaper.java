package org.surfaceflow.remeshing;

import static org.surfaceflow.remeshing.EditableMesh.next;

import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.FaithfulEditor.Licence;

/** Proposes the collapses, flips and moves that leave triangles well shaped. Each tells whether it was made. */
final class TriangleShaper {
    /** A collapse may leave triangles with a sigma up to this; an equilateral one has 2. */
    private static final double FAIR_SIGMA = 3.5;

    private static final double CLEAR_GAIN = 0.98;
    private static final double NEGLIGIBLE_MOVE = 0.07;

    private final EditableMesh mesh;
    private final FaithfulEditor editor;

    TriangleShaper(EditableMesh mesh, FaithfulEditor editor) {
        this.mesh = mesh;
        this.editor = editor;
    }

    /** Collapses an edge to its middle or to an end, unless that makes an edge longer than {@code longest}. */
    boolean collapse(int edge, double longest, Licence licence) {
        return collapse(edge, longest, FAIR_SIGMA, licence);
    }

    /** Collapses an edge even if that leaves a triangle with this {@code sigma}. */
    boolean collapse(int edge, double longest, double sigma, Licence licence) {
        int twin = mesh.twin(edge);
        int from = editor.freedom(mesh.origin(edge));
        int to = editor.freedom(mesh.target(edge));
        int along = mesh.isCrease(edge) ? 1 : 2;
        boolean originMayGo = from >= along || !licence.keepsCreases();
        boolean targetMayGo = to >= along || !licence.keepsCreases();
        if (!(originMayGo || targetMayGo) || !mesh.canCollapse(edge)) {
            return false;
        }
        int[] rim = editor.rim(edge);
        double allowed = excess(sigma) + excess(mesh.sigma(edge)) + excess(mesh.sigma(twin));
        double reach = longest;
        for (int side : rim) {
            double excess = excess(mesh.sigma(side));
            allowed += excess;
            // Slivers have to merge before they are short.
            reach = excess > FAIR_SIGMA ? Math.max(reach, 1.05 * mesh.length(next(side))) : reach;
        }
        Vector3 start = mesh.position(mesh.origin(edge));
        Vector3 end = mesh.position(mesh.target(edge));
        if (originMayGo && targetMayGo && from == to && fits(rim, Facet.middle(start, end), allowed, reach)) {
            Vector3 middle = editor.project(mesh.target(edge), Facet.middle(start, end));
            if (fits(rim, middle, allowed, reach) && editor.collapse(edge, middle, licence)) {
                return true;
            }
        }
        return (originMayGo && fits(rim, end, allowed, reach) && editor.collapse(edge, end, licence))
                || (targetMayGo && fits(rim, start, allowed, reach) && editor.collapse(twin, start, licence));
    }

    private boolean fits(int[] rim, Vector3 hub, double allowed, double longest) {
        double sum = 0;
        for (int side : rim) {
            Vector3 corner = mesh.position(mesh.origin(side));
            sum += excess(EditableMesh.sigma(hub, corner, mesh.position(mesh.target(side))));
            if (sum > allowed || corner.minus(hub).length() > longest) {
                return false;
            }
        }
        return Double.isFinite(sum);
    }

    private static double excess(double sigma) {
        return sigma > FAIR_SIGMA ? square(sigma - FAIR_SIGMA) : 0;
    }

    private static double square(double value) {
        return value * value;
    }

    /** Flips an edge whose opposite angles sum to more than two right angles. */
    boolean flipToDelaunay(int edge, Licence licence) {
        return cotangent(edge) + cotangent(mesh.twin(edge)) < -1e-3 && editor.flip(edge, licence);
    }

    private double cotangent(int edge) {
        return -mesh.vector(next(edge)).dot(mesh.vector(EditableMesh.previous(edge)))
                / mesh.areaNormal(edge).length();
    }

    /** Flips an edge if that improves the worse of its triangles. */
    boolean flipToImprove(int edge, Licence licence) {
        Facet facet = Facet.of(mesh, edge);
        Vector3 opposite = mesh.position(mesh.apex(mesh.twin(edge)));
        double after = Math.max(
                EditableMesh.sigma(facet.a(), opposite, facet.c()), EditableMesh.sigma(facet.b(), facet.c(), opposite));
        return after < CLEAR_GAIN * Math.max(mesh.sigma(edge), mesh.sigma(mesh.twin(edge)))
                && editor.flip(edge, licence);
    }

    /** Slides a vertex towards the middle of its neighbours, or of those on its crease. */
    boolean relax(int vertex, Licence licence) {
        int freedom = editor.freedom(vertex);
        if (freedom == 0) {
            return false;
        }
        int[] spokes = freedom == 1 ? Creases.at(mesh, vertex) : mesh.fan(vertex);
        Vector3 sum = Vector3.ZERO;
        double lengths = 0;
        for (int spoke : spokes) {
            sum = sum.plus(mesh.vector(spoke));
            lengths += mesh.length(spoke);
        }
        Vector3 pull = tangential(vertex, freedom, sum);
        Vector3 step = pull.times(1.0 / spokes.length);
        return pull.length() > NEGLIGIBLE_MOVE * lengths
                && (slide(vertex, step, licence) || slide(vertex, step.times(0.4), licence));
    }

    private Vector3 tangential(int vertex, int freedom, Vector3 vector) {
        if (freedom == 1) {
            int[] creases = Creases.at(mesh, vertex);
            Vector3 tangent =
                    mesh.vector(creases[0]).minus(mesh.vector(creases[1])).unit();
            return tangent.times(tangent.dot(vector));
        }
        Vector3 normal = mesh.normal(vertex);
        return vector.minus(normal.times(normal.dot(vector)));
    }

    /** Tries small moves towards and away from each neighbour, where the middle of them is no better or is barred. */
    boolean nudge(int vertex, Licence licence) {
        if (licence.keepsCreases() && editor.freedom(vertex) == 0) {
            return false;
        }
        int[] fan = mesh.fan(vertex);
        for (double share : new double[] {0.3, -0.3, 0.1, -0.1}) {
            for (int k = 0; k < fan.length; k += 1 + fan.length / 12) {
                Vector3 step = mesh.vector(fan[k]).times(share);
                Vector3 aim = mesh.position(vertex).plus(step);
                if (improves(vertex, aim)
                        && (slide(vertex, step, licence)
                                || (!licence.keepsCreases()
                                        && isHeld(vertex, aim, licence)
                                        && editor.move(vertex, aim, licence)))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isHeld(int vertex, Vector3 aim, Licence licence) {
        return editor.holds(aim, mesh.normal(vertex), licence);
    }

    private boolean slide(int vertex, Vector3 step, Licence licence) {
        Vector3 aim = mesh.position(vertex).plus(step);
        if (!improves(vertex, aim)) {
            return false;
        }
        Vector3 position = editor.project(vertex, aim);
        return improves(vertex, position) && editor.move(vertex, position, licence);
    }

    private boolean improves(int vertex, Vector3 position) {
        double before = 0;
        double after = 0;
        for (int spoke : mesh.fan(vertex)) {
            Facet facet = Facet.of(mesh, spoke);
            before += square(square(EditableMesh.sigma(facet.a(), facet.b(), facet.c())));
            after += square(square(EditableMesh.sigma(position, facet.b(), facet.c())));
        }
        return after < CLEAR_GAIN * before;
    }

    /** Tries every edit on a triangle until one helps. */
    boolean repair(int edge, double longest, Licence licence) {
        int[] sides = {edge, next(edge), EditableMesh.previous(edge)};
        int shortest = edge;
        for (int side : sides) {
            if (flipToImprove(side, licence)) {
                return true;
            }
            shortest = mesh.length(side) < mesh.length(shortest) ? side : shortest;
        }
        if (collapse(shortest, longest, licence)) {
            return true;
        }
        boolean moved = false;
        for (int side : sides) {
            moved |= nudge(mesh.origin(side), licence);
        }
        return moved
                || collapse(next(shortest), longest, licence)
                || collapse(EditableMesh.previous(shortest), longest, licence);
    }
}
