package org.surfaceflow.simulation.tracking;

import static org.surfaceflow.kernel.measure.TriangleFormulas.squaredDistance;

import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/**
 * How far the normal turns along an edge, where and while the surface moves. The error in space grows with its square.
 *
 * @param turns the sum of the squared turns, each weighted by the volume that was swept there
 * @param swept the sum of those weights
 */
public record Coarseness(double turns, double swept) {
    public static final Coarseness UNKNOWN = new Coarseness(0, 0);

    /** In radians. The times of a run are off by about the square of the turn, here a tenth of them. */
    private static final double TOO_COARSE = 0.3;

    /** Adds a surface that moves at these normal speeds for a time. */
    public Coarseness plus(Surface surface, double[] speeds, double time) {
        int[] corners = surface.connectivity().corners();
        double[] positions = surface.positions();
        double[] normals = surface.vertexNormals();

        double moreTurns = 0;
        double moreSwept = 0;
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first], b = corners[first + 1], c = corners[first + 2];
            double turn = Math.max(
                    squaredDistance(normals, a, normals, b),
                    Math.max(squaredDistance(normals, b, normals, c), squaredDistance(normals, c, normals, a)));
            double speed = Math.abs(speeds[a]) + Math.abs(speeds[b]) + Math.abs(speeds[c]);
            double weight = speed * TriangleFormulas.doubleArea(positions, a, b, c);
            moreTurns += weight * turn;
            moreSwept += weight;
        }
        return new Coarseness(turns + time * moreTurns, swept + time * moreSwept);
    }

    /** Returns what the user should be told, if the mesh is too coarse. */
    public Optional<String> warning() {
        double turn = Math.sqrt(turns / swept);
        return turn > TOO_COARSE
                ? Optional.of("the mesh is too coarse for its curvature: where the surface moves, its normal turns by "
                        + Math.round(Math.toDegrees(turn)) + " degrees along an edge, so times may be off by a tenth or"
                        + " more; a smaller edge length lowers that error, and a study on finer meshes measures it")
                : Optional.empty();
    }
}
