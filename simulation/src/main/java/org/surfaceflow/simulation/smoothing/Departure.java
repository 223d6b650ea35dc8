package org.surfaceflow.simulation.smoothing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.Locator;
import org.surfaceflow.geometry.fields.Sheet;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.solver.TaskRunner;

/**
 * How far a result lies from its input.
 *
 * @param atVertices of the result: each one's distance from the input, or if that is more, the distance of the input's
 *     vertices that are nearest to it; so a spike that has gone shows at its foot
 * @param mean the distance of the result from the input, weighted by area
 */
@SuppressWarnings("ArrayRecordComponent")
public record Departure(double[] atVertices, double mean) {
    public static Departure of(Surface input, Surface result, TaskRunner tasks) {
        double[] distances = new double[result.vertexCount()];
        double[] losses = new double[distances.length];
        tasks.run(2, way -> {
            if (way == 0) {
                System.arraycopy(new Locator(Sheet.of(input)).distancesOf(result), 0, distances, 0, distances.length);
            } else {
                new Locator(Sheet.of(result)).raiseToDistances(losses, input);
            }
        });
        double[] areas = TriangleFormulas.lumpedMasses(result.connectivity().corners(), result.positions());
        double sum = IntStream.range(0, areas.length)
                .mapToDouble(vertex -> areas[vertex] * distances[vertex])
                .sum();
        Arrays.setAll(distances, vertex -> Math.max(distances[vertex], losses[vertex]));
        return new Departure(distances, sum / result.area());
    }

    public double largest() {
        return Arrays.stream(atVertices).max().orElseThrow();
    }
}
