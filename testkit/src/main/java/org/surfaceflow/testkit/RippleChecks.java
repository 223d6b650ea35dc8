package org.surfaceflow.testkit;

import static org.surfaceflow.testkit.Checks.require;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;

/** What a flow must do to the shortest waves of a mesh. */
final class RippleChecks {
    /** Three for the declaration, and as much again for the spread of the waves and of the flow's coefficient. */
    private static final double LEEWAY = 10;

    private final FlowValues smooth;
    private final double size;
    private final double rate;
    private final double waveNumber;

    /** Ripples a surface at random, and measures how fast that fades. */
    RippleChecks(Flow flow, Surface surface) {
        smooth = new FlowValues(flow, surface);
        size = surface.size();
        double[] heights =
                new Random(1).doubles(surface.vertexCount(), -1e-6, 1e-6).toArray();
        double[] positions = surface.positions(), normals = surface.vertexNormals();
        Arrays.setAll(positions, k -> positions[k] + heights[k / 3] * normals[k]);
        double[] before = smooth.speeds(), after = new FlowValues(flow, surface.withPositions(positions)).speeds();
        rate = IntStream.range(0, heights.length)
                        .mapToDouble(vertex -> heights[vertex] * (before[vertex] - after[vertex]))
                        .sum()
                / Arrays.stream(heights).map(height -> height * height).sum();
        // The mean eigenvalue of the Laplacian on equilateral triangles.
        waveNumber = Math.sqrt(2 * Math.sqrt(3) * surface.vertexCount() / surface.area());
    }

    void requireDamping() {
        require(
                rate > 0,
                "The flow does not damp ripples, so it is ill-posed. Check the sign: the load is the inward speed.");
    }

    /** Waves that the flow says can grow are not judged, and a mobility may slow the others. */
    void requireDeclaredRate() {
        Flow flow = smooth.flow;
        double declared = flow.decayRate(waveNumber, size);
        boolean mayBeSlower = flow.mobility().isPresent()
                || (Double.isFinite(flow.wavelength()) && flow.wavelength() * waveNumber < 2 * Math.PI);
        require(
                rate < LEEWAY * declared && (mayBeSlower || rate > declared / LEEWAY),
                "Ripples of wave number %.3g fade at the rate %.3g, but the terms declare %.3g. Correct their order, coefficient or rate.",
                waveNumber,
                rate,
                declared);
    }
}
