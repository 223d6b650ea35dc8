package org.surfaceflow.geometry;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Small meshes whose measures are known exactly. */
final class Meshes {
    private Meshes() {}

    /** The corner of a cube with this side, moved by {@code offset} along each axis. */
    static double[] tetrahedronPositions(double side, double offset) {
        return DoubleStream.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1)
                .map(x -> offset + side * x)
                .toArray();
    }

    static int[] tetrahedronCorners(int a, int b, int c, int d) {
        return new int[] {a, c, b, a, b, d, a, d, c, b, c, d};
    }

    static Surface tetrahedron() {
        return Surface.of(tetrahedronPositions(1, 0), tetrahedronCorners(0, 1, 2, 3));
    }

    static double[] join(double[] first, double... second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    static int[] join(int[] first, int... second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
