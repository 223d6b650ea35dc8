package org.surfaceflow.discretization.flows;

import java.util.Arrays;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;

/** Tells a surface that is about to vanish from one that is on its way to a small size. */
public final class Shrinking {
    /** Down to a billionth of the size. */
    private static final int HALVINGS = 30;

    private static final double ROUND_OFF = 1e-12;

    private Shrinking() {}

    /** Returns whether the flow's energy falls all the way as the surface is scaled down to a point. */
    public static boolean lowersEnergy(Flow flow, Surface surface) {
        Workers workers = new Workers(1);
        OrderedMesh mesh = new OrderedMesh(surface.connectivity());
        SurfaceOperators operators = new SurfaceOperators(mesh, workers);
        FlowEvaluator evaluator = new FlowEvaluator(flow, workers);
        double[] positions = mesh.fromOriginal(surface.positions());
        operators.placeOn(positions);
        double first = evaluator.energy(operators);
        double noise = ROUND_OFF * Math.abs(first);
        double least = first;
        for (int halving = 0; halving < HALVINGS; halving++) {
            Arrays.setAll(positions, i -> positions[i] / 2);
            operators.placeOn(positions);
            double energy = evaluator.energy(operators);
            if (!(energy <= least + noise)) {
                return false;
            }
            least = Math.min(least, energy);
        }
        return least < first - noise;
    }
}
