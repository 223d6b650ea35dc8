package org.surfaceflow.studies;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Scanner;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Resolution;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Simulation;

/** The paper's 2:1:1 ellipsoid: a mesh of the unit sphere, which is its reference, stretched along x. */
record Ellipsoid(Surface sphere) {
    static Ellipsoid regular(int vertices) {
        return new Ellipsoid(Shapes.sphere(1, Resolution.vertices(vertices)).surface());
    }

    /** Returns an unstructured mesh of 1,312 vertices, made by Gmsh and stored as a plain OFF file. */
    static Ellipsoid byGmsh() {
        try (Scanner off = new Scanner(
                Objects.requireNonNull(Ellipsoid.class.getResourceAsStream("gmsh-sphere.off")),
                StandardCharsets.US_ASCII)) {
            double[] numbers =
                    off.tokens().skip(1).mapToDouble(Double::parseDouble).toArray();
            int faces = 3 + 3 * (int) numbers[0];
            // Each face starts with its number of corners.
            int[] corners = IntStream.range(faces, numbers.length)
                    .filter(i -> (i - faces) % 4 != 0)
                    .map(i -> (int) numbers[i])
                    .toArray();
            return new Ellipsoid(Surface.of(Arrays.copyOfRange(numbers, 3, faces), corners));
        }
    }

    Surface surface() {
        return sphere.map(point -> new Vector3(2 * point.x(), point.y(), point.z()));
    }

    Simulation simulation(String flow) {
        return Simulation.of(surface()).reference(sphere).flow(flow).alpha(1);
    }

    double longestEdge() {
        Surface surface = surface();
        int[] corners = surface.connectivity().corners();
        return IntStream.range(0, corners.length)
                .mapToDouble(i -> surface.position(corners[i])
                        .minus(surface.position(corners[i - i % 3 + (i + 1) % 3]))
                        .length())
                .max()
                .orElseThrow();
    }
}
