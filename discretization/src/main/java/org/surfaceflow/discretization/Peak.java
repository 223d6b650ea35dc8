package org.surfaceflow.discretization;

import java.util.function.IntToDoubleFunction;
import org.surfaceflow.geometry.Vector3;

/**
 * The largest value of something on a surface, and where it is.
 *
 * @param value the value
 * @param position a vertex there
 */
public record Peak(double value, Vector3 position) {
    static Peak overVertices(Workers workers, double[] positions, IntToDoubleFunction valueAt) {
        int vertex = largest(workers, positions.length / 3, valueAt);
        return new Peak(valueAt.applyAsDouble(vertex), Vector3.at(positions, vertex));
    }

    static Peak overTriangles(Workers workers, OrderedMesh mesh, double[] positions, IntToDoubleFunction valueAt) {
        int triangle = largest(workers, mesh.triangleCount, valueAt);
        return new Peak(valueAt.applyAsDouble(triangle), Vector3.at(positions, mesh.corners[3 * triangle]));
    }

    private static int largest(Workers workers, int count, IntToDoubleFunction valueAt) {
        int[] winners = new int[Workers.chunks(count)];
        workers.forEach(count, (from, to) -> {
            int winner = from;
            double max = Double.NEGATIVE_INFINITY;
            for (int index = from; index < to; index++) {
                double value = valueAt.applyAsDouble(index);
                if (value > max) {
                    max = value;
                    winner = index;
                }
            }
            winners[from / Workers.CHUNK] = winner;
        });
        int best = winners[0];
        for (int winner : winners) {
            best = valueAt.applyAsDouble(winner) > valueAt.applyAsDouble(best) ? winner : best;
        }
        return best;
    }
}
