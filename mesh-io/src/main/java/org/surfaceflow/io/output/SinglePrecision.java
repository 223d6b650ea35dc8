package org.surfaceflow.io.output;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.repair.weld.Places;

/** What rounding to single precision does to a mesh whose vertices are then known only by their positions. */
final class SinglePrecision {
    /** A shift, relative to the mesh's radius, that is a hundred times the rounding of a mesh about the origin. */
    private static final double NOTICEABLE_SHIFT = 1e-5;

    private SinglePrecision() {}

    /** Says what it would do, if that matters. */
    static Optional<String> harmTo(Surface surface) {
        double[] positions = surface.positions();
        double[] rounded = Arrays.stream(positions).map(x -> (float) x).toArray();
        double shift = IntStream.range(0, positions.length)
                .mapToDouble(i -> Math.abs(positions[i] - rounded[i]))
                .max()
                .orElse(0);
        if (Double.isInfinite(shift)) {
            return Optional.of("cannot hold such large coordinates");
        }
        int merged = countJoined(rounded);
        merged -= merged > 0 ? countJoined(positions) : 0;
        if (merged > 0) {
            return Optional.of("merges " + merged + " of the " + surface.vertexCount() + " vertices with others");
        }
        return shift > NOTICEABLE_SHIFT * surface.boundingDiagonal() / 2
                ? Optional.of("moves vertices by up to " + (float) shift)
                : Optional.empty();
    }

    private static int countJoined(double[] positions) {
        return Places.countJoined(Places.leaders(
                positions, IntStream.range(0, positions.length / 3).toArray()));
    }
}
