package org.surfaceflow.remeshing.input;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.Shell;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Triangle;

/** The input, and the shell around it that a new mesh has to stay in. The shell narrows at thin walls and gaps. */
final class Envelope {
    /** Of the bounding diagonal. The rest of the promised 0.2% is for sampling, leeway and restoring the volume. */
    private static final double TOLERANCE = 0.0011;

    /** A small body among large ones must keep its shape too. */
    private static final double SHARE_OF_BODY_SIZE = 0.02;

    /** Two sheets that each move by this, with the widest leeway, still leave a gap. */
    private static final double SHARE_OF_GAP = 0.25;

    /** The least width, as a share of the shell's width elsewhere. Sheets that touch would otherwise take any number of vertices. */
    private static final double NARROWEST = 1.0 / 32;

    private final NearestTriangles triangles;
    private final Shell shell;
    private final int[] twins;
    private final int[] bodies;
    private final double widest;

    /** The edges on creases and rims, and a search over them. */
    private final int[] lineEdges;

    private final NearestTriangles lines;

    /** Takes the input twice: {@code mesh} is still unedited, and has its creases marked. */
    Envelope(Surface input, EditableSurface mesh) {
        triangles = new NearestTriangles(input);
        twins = new int[mesh.edgeSlots()];
        Arrays.setAll(twins, mesh::twin);
        bodies = new int[input.triangleCount()];
        Arrays.setAll(bodies, triangle -> input.connectivity().componentOf(mesh.origin(3 * triangle)));
        lineEdges = mesh.primaryEdges()
                .filter(edge -> twins[edge] == NONE || mesh.isCrease(edge))
                .toArray();
        lines = mesh.segments(lineEdges);
        widest = TOLERANCE * input.boundingDiagonal();
        double[] bodySizes = Bodies.sizes(input);
        double[] widths = new double[bodies.length];
        Arrays.setAll(widths, triangle -> Math.min(widest, SHARE_OF_BODY_SIZE * bodySizes[bodies[triangle]]));
        shell = new Shell(triangles.search(), twins, bodies, widths);
        shell.narrowAtGaps(SHARE_OF_GAP, NARROWEST);
    }

    double widest() {
        return widest;
    }

    double tolerance(int triangle) {
        return shell.width(triangle);
    }

    /** Narrows the shell as far as it goes around a place. */
    void narrow(Triangle place) {
        triangles.forEachWithin(
                place.centroid(), 2 * place.radius(), triangle -> shell.narrow(triangle, NARROWEST * widest));
    }

    /** Returns the half-width of the shell near a point. */
    double toleranceAt(Vector3 point) {
        return shell.width(triangles.nearest(point, Double.POSITIVE_INFINITY, triangle -> true));
    }

    /** Returns a triangle that faces the same way as a point and has it in its shell, or none; see {@link Shell}. */
    int holder(double x, double y, double z, Vector3 normal, double slack, int start) {
        return shell.holder(x, y, z, normal.x(), normal.y(), normal.z(), slack, start);
    }

    /**
     * Returns the point of a body's side with this normal that lies under another. If there is none about as near as
     * the mesh is, at {@code distance}, that is the point itself.
     */
    Vector3 ontoSide(Vector3 point, Vector3 normal, double distance, int start) {
        double reach = distance + 2 * widest;
        int found = shell.under(point.x(), point.y(), point.z(), normal.x(), normal.y(), normal.z(), reach, start);
        return found == NONE ? point : triangles.get(found).nearest(point);
    }

    /** The same for the body's rims, or else its creases. */
    Vector3 ontoLine(Vector3 point, boolean onRim, double distance, int start) {
        IntPredicate fits = edge -> bodies[edge / 3] == bodies[start] && (twins[edge] == NONE) == onRim;
        int found = lines.nearest(point, distance + 2 * widest, k -> fits.test(lineEdges[k]));
        return found == NONE ? point : lines.get(found).nearest(point);
    }
}
