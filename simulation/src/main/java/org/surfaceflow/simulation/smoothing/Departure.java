package org.surfaceflow.simulation.smoothing;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.fields.Locator;
import org.surfaceflow.geometry.fields.Sheet;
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
        int[] feet = new int[input.vertexCount()];
        double[][] ways = new double[2][];
        tasks.run(
                2,
                way -> ways[way] = way == 0
                        ? new Locator(Sheet.of(input)).distancesOf(result)
                        : new Locator(Sheet.of(result)).distancesOf(input, feet));
        double[] distances = ways[0];
        double[] areas = result.vertexAreas();
        double sum = 0;
        for (int vertex = 0; vertex < areas.length; vertex++) {
            sum += areas[vertex] * distances[vertex];
        }
        for (int vertex = 0; vertex < feet.length; vertex++) {
            distances[feet[vertex]] = Math.max(distances[feet[vertex]], ways[1][vertex]);
        }
        return new Departure(distances, sum / result.area());
    }

    public double largest() {
        return Arrays.stream(atVertices).max().orElseThrow();
    }
}
