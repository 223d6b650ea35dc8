package org.surfaceflow.discretization.flows;

import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** Measures a flow's energy per area of a flat facet. */
public final class FacetTension {
    /** Of the size. */
    private static final double RADIUS = 1e-2;

    /** So flat that the tension is that of the base, to single precision. */
    private static final double SLOPE = 1e-5;

    private static final int[] PYRAMID = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4};

    private FacetTension() {}

    /**
     * Compares two very flat pyramids without bases, of one volume, so that a pressure or a weight drops out.
     *
     * @param normal the facet's outward one
     */
    public static double of(Flow flow, Vector3 normal, Vector3 place, double size) {
        Surface narrow = pyramid(normal, RADIUS * size, SLOPE);
        Surface wide = pyramid(normal, 2 * RADIUS * size, SLOPE / 8);
        // Rounded, so that the area's tension is exactly 1.
        return (float) ((energy(flow, wide, place) - energy(flow, narrow, place)) / (wide.area() - narrow.area()));
    }

    private static Surface pyramid(Vector3 normal, double radius, double slope) {
        Vector3 x = normal.perpendicular();
        Vector3 y = normal.cross(x);
        Vector3[] points = {x, y, x.times(-1), y.times(-1), normal.times(slope)};
        double[] positions = new double[3 * points.length];
        for (int vertex = 0; vertex < points.length; vertex++) {
            points[vertex].times(radius).storeAt(positions, vertex);
        }
        return Surface.allowingRims(positions, PYRAMID);
    }

    private static double energy(Flow flow, Surface surface, Vector3 place) {
        Workers workers = new Workers(1);
        OrderedMesh mesh = new OrderedMesh(surface.connectivity());
        SurfaceOperators operators = new SurfaceOperators(mesh, workers, new Frame(place));
        operators.placeOn(mesh.fromOriginal(surface.positions()));
        return new FlowEvaluator(flow, workers).energy(operators);
    }
}
