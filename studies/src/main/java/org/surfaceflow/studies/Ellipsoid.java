package org.surfaceflow.studies;

import java.util.Random;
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

    /** Returns the same surface on an irregular mesh: each coordinate moves by up to this share of an edge. */
    Ellipsoid shaken(double share, int seed) {
        double edge = Math.sqrt(4 * sphere.area() / (Math.sqrt(3) * sphere.triangleCount()));
        double reach = share * edge;
        Random random = new Random(seed);
        return new Ellipsoid(sphere.map(
                point -> point.plus(new Vector3(symmetric(random), symmetric(random), symmetric(random)).times(reach))
                        .unit()));
    }

    private static double symmetric(Random random) {
        return 2 * random.nextDouble() - 1;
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
