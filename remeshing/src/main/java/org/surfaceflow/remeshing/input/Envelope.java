package org.surfaceflow.remeshing.input;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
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

    /** Of the shell elsewhere. Sheets that touch would otherwise take any number of vertices. */
    private static final double NARROWEST = 1.0 / 32;

    /** Cosines between normals, which keep the two sides of a thin wall apart. */
    private static final double SAME_SIDE = 0.4;

    private static final double OPPOSITE_SIDE = -0.7;

    /** The kinds of place that a vertex may have to stay on. */
    enum Part {
        SIDE,
        CREASE,
        RIM
    }

    /** Edges of the input, and their bodies. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Lines(NearestTriangles segments, int[] bodies) {}

    private final NearestTriangles triangles;
    private final Lines creases;
    private final Lines rims;
    private final Vector3[] normals;
    private final int[] bodies;

    private final double[] tolerances;
    private final double widest;
    private int lastHit;

    /** Takes the input twice: {@code mesh} is still unedited, and has its creases marked. */
    Envelope(Surface input, EditableSurface mesh) {
        triangles = new NearestTriangles(input);
        normals = new Vector3[input.triangleCount()];
        Arrays.setAll(normals, triangle -> triangles.get(triangle).normal());
        bodies = new int[normals.length];
        Arrays.setAll(bodies, triangle -> input.connectivity().componentOf(mesh.origin(3 * triangle)));
        creases = lines(mesh, mesh::isCrease);
        rims = lines(mesh, edge -> mesh.twin(edge) == NONE);
        widest = TOLERANCE * input.boundingDiagonal();
        double[] bodySizes = Bodies.sizes(input);
        tolerances = new double[normals.length];
        for (int triangle = 0; triangle < normals.length; triangle++) {
            double open = Math.min(widest, SHARE_OF_BODY_SIZE * bodySizes[bodies[triangle]]);
            tolerances[triangle] = Math.max(NARROWEST * open, SHARE_OF_GAP * gap(triangle, open / SHARE_OF_GAP));
        }
    }

    private Lines lines(EditableSurface mesh, IntPredicate chosen) {
        int[] edges = IntStream.range(0, mesh.edgeSlots())
                .filter(mesh::isPrimary)
                .filter(chosen)
                .toArray();

        return new Lines(
                mesh.segments(edges),
                Arrays.stream(edges).map(edge -> bodies[edge / 3]).toArray());
    }

    /** Returns the distance to a sheet that lies in front of a triangle or behind it, up to {@code reach}. */
    private double gap(int number, double reach) {
        Triangle triangle = triangles.get(number);
        Vector3 centre = triangle.centroid();
        // A neighbour that faces the other way is a fold in the input, not a second sheet.
        int facing = triangles.nearest(
                centre,
                reach,
                other -> normals[other].dot(normals[number]) < OPPOSITE_SIDE
                        && !triangle.sharesCorner(triangles.get(other)));
        return facing == NONE ? reach : Math.sqrt(triangles.get(facing).squaredDistance(centre));
    }

    double widest() {
        return widest;
    }

    double tolerance(int triangle) {
        return tolerances[triangle];
    }

    /** Narrows the shell as far as it goes around a place. */
    void narrow(Triangle place) {
        Vector3 point = place.centroid();
        double reach = 2 * place.radius();
        triangles.any(point, reach, triangle -> {
            if (triangles.get(triangle).squaredDistance(point) <= reach * reach) {
                tolerances[triangle] = Math.min(tolerances[triangle], NARROWEST * widest);
            }
            return false;
        });
    }

    /** Returns the half-width of the shell near a point. */
    double toleranceAt(Vector3 point) {
        return tolerances[triangles.nearest(point, Double.POSITIVE_INFINITY, triangle -> true)];
    }

    /** Tells whether a point is in the shell, widened by {@code slack}, of a part that faces the same way. */
    boolean holds(Vector3 point, Vector3 normal, double slack) {
        return holds(lastHit, point, normal, slack)
                || triangles.any(point, slack * widest, triangle -> holds(triangle, point, normal, slack));
    }

    private boolean holds(int triangle, Vector3 point, Vector3 normal, double slack) {
        double reach = slack * tolerances[triangle];
        lastHit = triangle;
        return normals[triangle].dot(normal) > SAME_SIDE
                && triangles.get(triangle).squaredDistance(point) <= reach * reach;
    }

    /**
     * Returns the nearest point of a body's creases or rims, or of its side with this normal. If there is none about as
     * near as the mesh is, at {@code distance}, that is the point itself.
     */
    Vector3 project(Vector3 point, Vector3 normal, Part part, int body, double distance) {
        Lines lines = part == Part.RIM ? rims : creases;
        NearestTriangles among = part == Part.SIDE ? triangles : lines.segments;
        int found = among.nearest(
                point,
                distance + 2 * widest,
                k -> part == Part.SIDE ? (bodies[k] == body && normals[k].dot(normal) > 0) : lines.bodies[k] == body);
        return found == NONE ? point : among.get(found).nearest(point);
    }
}
