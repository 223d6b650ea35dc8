package org.surfaceflow.remeshing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** The input, and the shell around it that a new mesh has to stay in. The shell narrows at thin walls and gaps. */
final class Envelope {
    /** Of the bounding diagonal. The rest of the promised 0.2% is for sampling, repairs and restoring the volume. */
    private static final double TOLERANCE = 0.0011;

    private static final double SHARE_OF_BODY_RADIUS = 0.02;
    private static final double SHARE_OF_GAP = 0.25;
    private static final double NARROWEST = 1.0 / 32;
    private static final double SAME_SIDE = 0.4;
    private static final double FACING = -0.7;

    private final FacetTree triangles;
    private final FacetTree creases;
    private final Vector3[] normals;
    private final int[] bodies;
    private final int[] creaseBodies;
    private final double[] tolerances;
    private final double widest;
    private int lastHit;

    /** Takes the input twice: {@code mesh} is still unedited, and has its creases marked. */
    Envelope(Surface input, EditableMesh mesh) {
        Facet[] facets = new Facet[input.triangleCount()];
        Arrays.setAll(facets, triangle -> Facet.of(mesh, 3 * triangle));
        triangles = new FacetTree(facets);
        normals = Arrays.stream(facets).map(Facet::normal).toArray(Vector3[]::new);
        bodies = new int[facets.length];
        Arrays.setAll(bodies, triangle -> input.connectivity().componentOf(mesh.origin(3 * triangle)));
        int[] sharp = IntStream.range(0, mesh.edgeSlots())
                .filter(edge -> mesh.isPrimary(edge) && mesh.isCrease(edge))
                .toArray();
        creases = new FacetTree(Arrays.stream(sharp)
                .mapToObj(edge -> Facet.of(mesh, edge))
                .map(facet -> new Facet(facet.a(), facet.b(), facet.b()))
                .toArray(Facet[]::new));
        creaseBodies = Arrays.stream(sharp).map(edge -> bodies[edge / 3]).toArray();
        widest = TOLERANCE * input.boundingDiagonal();
        double[] areas = input.componentAreas();
        tolerances = new double[facets.length];
        for (int triangle = 0; triangle < facets.length; triangle++) {
            double open = Math.min(widest, SHARE_OF_BODY_RADIUS * Math.sqrt(areas[bodies[triangle]] / (4 * Math.PI)));
            tolerances[triangle] = Math.max(NARROWEST * open, SHARE_OF_GAP * gap(triangle, open / SHARE_OF_GAP));
        }
    }

    /** Returns the distance to a sheet that lies in front of a triangle or behind it, up to {@code reach}. */
    private double gap(int triangle, double reach) {
        Facet facet = triangles.facet(triangle);
        Vector3 centre = facet.centroid();
        // A neighbour that faces the other way is a fold in the input, not a second sheet.
        int facing = triangles.nearest(
                centre,
                reach,
                other -> normals[other].dot(normals[triangle]) < FACING
                        && facet.sharedCorners(triangles.facet(other)) == 0);
        return facing == EditableMesh.NONE
                ? reach
                : Math.sqrt(triangles.facet(facing).squaredDistance(centre));
    }

    double widest() {
        return widest;
    }

    double tolerance(int triangle) {
        return tolerances[triangle];
    }

    FacetTree input() {
        return triangles;
    }

    /** Narrows the shell as far as it goes around a place. */
    void narrow(Facet place) {
        Vector3 point = place.centroid();
        double reach = 2 * place.radius();
        triangles.any(point, reach, triangle -> {
            if (triangles.facet(triangle).squaredDistance(point) <= reach * reach) {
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
                && triangles.facet(triangle).squaredDistance(point) <= reach * reach;
    }

    /** Returns the nearest point of a body on the side with this normal, or the point itself if none is in reach. */
    Vector3 project(Vector3 point, Vector3 normal, int body, double reach) {
        int found = triangles.nearest(
                point, reach, triangle -> bodies[triangle] == body && normals[triangle].dot(normal) > 0);
        return found == EditableMesh.NONE ? point : triangles.facet(found).nearest(point);
    }

    /** Returns the nearest point of a body's creases, or the point itself if none is in reach. */
    Vector3 projectOnCrease(Vector3 point, int body, double reach) {
        int found = creases.nearest(point, reach, crease -> creaseBodies[crease] == body);
        return found == EditableMesh.NONE ? point : creases.facet(found).nearest(point);
    }
}
