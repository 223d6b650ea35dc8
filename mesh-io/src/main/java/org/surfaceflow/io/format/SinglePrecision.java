package org.surfaceflow.io.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.repair.weld.Places;

/** What rounding to single precision does to a mesh whose vertices are then known only by their positions. */
public final class SinglePrecision {
    /** A shift, relative to the mesh's radius, that is a hundred times the rounding of a mesh about the origin. */
    private static final double NOTICEABLE_SHIFT = 1e-5;

    private static final String ADVICE = "; write .ply or .obj to keep the mesh as it is";

    private SinglePrecision() {}

    public static void requireInRange(double[] positions) throws IOException {
        if (Arrays.stream(positions).anyMatch(x -> Float.isInfinite((float) x))) {
            throw new IOException("a coordinate is too large for single precision" + ADVICE);
        }
    }

    /** Returns a warning if STL cannot keep the surface well. */
    public static List<String> losses(Surface surface) {
        double[] positions = surface.positions();
        int merged = countMerged(positions);
        if (merged > 0) {
            return List.of("single precision merges " + merged + " of the " + positions.length / 3
                    + " vertices with others" + ADVICE);
        }
        double shift = Arrays.stream(positions)
                .map(x -> Math.abs(x - (double) (float) x))
                .max()
                .orElse(0);
        return shift > NOTICEABLE_SHIFT * surface.boundingDiagonal() / 2
                ? List.of("single precision moves vertices by up to " + (float) shift + ADVICE)
                : List.of();
    }

    private static int countMerged(double[] positions) {
        double[] rounded = Arrays.stream(positions).map(x -> (float) x).toArray();
        int[] vertices = IntStream.range(0, positions.length / 3).toArray();
        return Places.countJoined(Places.leaders(rounded, vertices, 0));
    }
}
