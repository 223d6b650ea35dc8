package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.surfaceflow.discretization.constraints.ConstraintOffset;
import org.surfaceflow.discretization.constraints.Multipliers;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.Dispersion;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.stability.Linearisation;
import org.surfaceflow.discretization.stability.Outlook;
import org.surfaceflow.discretization.stability.Passengers;
import org.surfaceflow.discretization.stability.RigidMotions;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.solver.SolverException;

/** Measures what the flow does to small perturbations of a stepper's surface, with the stepper's own factors. */
final class Perturbations {
    /**
     * A mode that changes nothing, such as a dilation under Willmore flow, has on a mesh a rate of either sign. It stays
     * below this many times the body's rate of relaxation, over its number of vertices.
     */
    private static final double NEUTRAL = 4;

    private final Flow flow;
    private final OrderedMesh mesh;
    private final Multipliers multipliers;
    private final ConstraintOffset offsets;
    private final Preconditioner preconditioner;
    private final Passengers species;
    private final BitSet resting;

    Perturbations(
            Flow flow,
            OrderedMesh mesh,
            Multipliers multipliers,
            ConstraintOffset offsets,
            Preconditioner preconditioner,
            Passengers species,
            BitSet resting) {
        this.species = species;
        this.flow = flow;
        this.mesh = mesh;
        this.multipliers = multipliers;
        this.offsets = offsets;
        this.preconditioner = preconditioner;
        this.resting = resting;
    }

    /** See {@link TimeStepper#growthRate}. */
    double growthRate(
            SurfaceState state, SurfaceOperators surface, SurfaceOperators scratch, DoubleUnaryOperator relaxation) {
        try {
            return around(surface, scratch, heights -> {}).growthRate(neutralRates(state, relaxation));
        } catch (SolverException e) {
            // The next step meets the same refusal, and is shortened for it.
            return 0;
        }
    }

    /** See {@link TimeStepper#outlook}. A surface whose matrix the back end refuses is not known to rest. */
    Outlook outlook(
            SurfaceState state,
            SurfaceOperators surface,
            SurfaceOperators scratch,
            DoubleUnaryOperator relaxation,
            double horizon) {
        try {
            return measure(state, surface, scratch, relaxation, horizon);
        } catch (SolverException e) {
            double[] unknown = new double[mesh.componentCount];
            Arrays.fill(unknown, Double.POSITIVE_INFINITY);
            return new Outlook(new double[mesh.componentCount], new double[0], mesh.components, unknown, 0);
        }
    }

    private Outlook measure(
            SurfaceState state,
            SurfaceOperators surface,
            SurfaceOperators scratch,
            DoubleUnaryOperator relaxation,
            double horizon) {
        // Whatever the coefficients, this matrix smooths over about half the size.
        preconditioner.prepareNormal(surface, relaxation.applyAsDouble(state.largestSize()), state.size(), false);
        Linearisation near = around(surface, scratch, new RigidMotions(flow, surface)::removeFrom);
        double speedUp = near.overDeclared(new Dispersion(flow, state.size()));
        DoubleUnaryOperator measured = size -> relaxation.applyAsDouble(size) / speedUp;
        double[] ways = near.distances(Arrays.stream(state.componentSizes)
                .map(size -> Math.min(1, speedUp) / (horizon * relaxation.applyAsDouble(size)))
                .toArray());
        Linearisation.Modes fastest = near.fastestModes(neutralRates(state, measured));
        surface.reclaim();
        return new Outlook(
                fastest.rates(),
                fastest.velocity(),
                mesh.components,
                largest(ways, state),
                multipliers.termsAtInstant(surface).dissipation());
    }

    /** Returns the largest of some distances on each body, relative to its size. */
    private double[] largest(double[] distances, SurfaceState state) {
        double[] largest = new double[mesh.componentCount];
        for (int vertex = 0; vertex < distances.length; vertex++) {
            int body = mesh.components[vertex];
            largest[body] = Math.max(largest[body], Math.abs(distances[vertex]));
        }
        Arrays.setAll(largest, body -> largest[body] / state.yardstick(state.componentSizes[body]));
        return largest;
    }

    private double[] neutralRates(SurfaceState state, DoubleUnaryOperator relaxation) {
        int[] counts = state.vertexCounts();
        double[] rates = new double[counts.length];
        Arrays.setAll(rates, body -> NEUTRAL / counts[body] / relaxation.applyAsDouble(state.componentSizes[body]));
        return rates;
    }

    private Linearisation around(SurfaceOperators surface, SurfaceOperators scratch, Consumer<double[]> leaveOut) {
        offsets.chooseHeld(surface);
        double[] weights = surface.mass().clone();
        Arrays.setAll(weights, vertex -> resting.get(mesh.components[vertex]) ? 0 : weights[vertex]);
        mesh.pins.clear(weights);
        surface.reclaim();
        return new Linearisation(
                surface,
                scratch,
                operators -> multipliers.termsAtInstant(operators).load(),
                heights -> {
                    leaveOut.accept(heights);
                    keepVolumes(heights, weights);
                    offsets.keepIn(heights);
                },
                preconditioner::solveNormal,
                species);
    }

    /** The weights are the masses of the vertices that move, and zero at the others. */
    private void keepVolumes(double[] heights, double[] weights) {
        Conservation kept = flow.conservation();
        int[] parts = kept == Conservation.TOTAL_VOLUME ? new int[heights.length] : mesh.components;
        double[] volumes = new double[mesh.componentCount];
        double[] areas = new double[mesh.componentCount];
        for (int vertex = 0; vertex < heights.length; vertex++) {
            volumes[parts[vertex]] += kept == Conservation.NOTHING ? 0 : weights[vertex] * heights[vertex];
            areas[parts[vertex]] += weights[vertex];
        }
        for (int vertex = 0; vertex < heights.length; vertex++) {
            heights[vertex] =
                    weights[vertex] == 0 ? 0 : heights[vertex] - volumes[parts[vertex]] / areas[parts[vertex]];
        }
    }
}
