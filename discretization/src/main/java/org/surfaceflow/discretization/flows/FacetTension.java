package org.surfaceflow.discretization.flows;

import java.util.Arrays;
import org.surfaceflow.discretization.elements.Amounts;
import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.ordering.Ordering;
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

    /** The ratio of the two radii. A species thins between them, so it is near 1. */
    private static final double WIDER = 1.05;

    /** Of the bending energy of a tent's rim. A weight leaves a trace of a tension, which could set no angle. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Two triangles. Every vertex is on the rim, so with pins they have no bending energy. */
    private static final int[] TENT = {0, 1, 2, 0, 2, 3};

    private FacetTension() {}

    /**
     * Compares two very flat tents of one volume, so that a pressure or a weight drops out.
     *
     * @param concentrations of the species, halfway between the two
     * @param normal the facet's outward one
     */
    public static double of(Flow flow, double[] concentrations, Vector3 normal, Vector3 place, double size) {
        Surface narrow = tent(normal, RADIUS * size, SLOPE);
        Surface wide = tent(normal, WIDER * RADIUS * size, SLOPE / (WIDER * WIDER * WIDER));
        double pinned = energy(flow, narrow.pinning(vertex -> true), concentrations, WIDER, place);
        double tension = (energy(flow, wide.pinning(vertex -> true), concentrations, 1 / WIDER, place) - pinned)
                / (wide.area() - narrow.area());
        double bending = energy(flow, narrow, concentrations, WIDER, place) - pinned;
        // Rounded, so that the area's tension is exactly 1.
        return Math.abs(tension) * size * size < NEGLIGIBLE * bending ? 0 : (float) tension;
    }

    private static Surface tent(Vector3 normal, double radius, double slope) {
        Vector3 x = normal.perpendicular(), y = normal.cross(x), ridge = normal.times(slope);
        Vector3[] points = {ridge.plus(x), y, ridge.minus(x), y.times(-1)};
        double[] positions = new double[3 * points.length];
        for (int vertex = 0; vertex < points.length; vertex++) {
            points[vertex].times(radius).storeAt(positions, vertex);
        }
        return Surface.allowingRims(positions, TENT);
    }

    private static double energy(Flow flow, Surface surface, double[] concentrations, double factor, Vector3 place) {
        Workers workers = new Workers(1);
        OrderedMesh mesh = new OrderedMesh(surface.connectivity(), Ordering.NONE, surface::isPinned, null, workers);
        SurfaceOperators operators = new SurfaceOperators(mesh, workers, new Frame(place));
        operators.placeOn(mesh.fromOriginal(surface.positions()));
        operators.carry(Amounts.uniform(
                flow, Arrays.stream(concentrations).map(c -> factor * c).toArray(), operators.mass()));
        return new FlowEvaluator(flow, workers).energy(operators);
    }
}
