package org.surfaceflow.discretization.flows;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.surfaceflow.discretization.elements.Amounts;
import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** Tells a surface that is about to vanish from one that is on its way to a small size. */
public final class Shrinking {
    /** Down to a billionth of the size. */
    private static final int HALVINGS = 30;

    private static final double ROUND_OFF = 1e-12;

    private Shrinking() {}

    /**
     * Returns whether the flow's energy falls all the way as the surface is scaled down to its centre. What it gives up of
     * a kept total goes to other bodies, at the price of that total's multiplier. Its species start at the
     * given concentrations, and it keeps their amounts.
     */
    public static boolean lowersEnergy(
            Flow flow, Map<Constraint, Double> multipliers, double[] concentrations, Surface surface, Vector3 origin) {
        Vector3 centre = surface.centroid();
        Workers workers = new Workers(1);
        OrderedMesh mesh = new OrderedMesh(surface.connectivity());
        SurfaceOperators operators = new SurfaceOperators(mesh, workers, new Frame(origin.plus(centre)));
        FlowEvaluator evaluator = new FlowEvaluator(flow, workers);
        double[] positions =
                mesh.fromOriginal(surface.map(point -> point.minus(centre)).positions());
        operators.placeOn(positions);
        operators.carry(Amounts.uniform(flow, concentrations, operators.mass()));
        DoubleSupplier cost = () -> evaluator.energy(operators)
                + multipliers.entrySet().stream()
                        .mapToDouble(kept -> kept.getValue() * evaluator.values(kept.getKey(), operators)[0])
                        .sum();
        double first = cost.getAsDouble();
        double noise = ROUND_OFF * Math.abs(first);
        double least = first;
        for (int halving = 0; halving < HALVINGS; halving++) {
            Arrays.setAll(positions, i -> positions[i] / 2);
            operators.placeOn(positions);
            double energy = cost.getAsDouble();
            if (!(energy <= least + noise)) {
                return false;
            }
            least = Math.min(least, energy);
        }
        return least < first - noise;
    }
}
