package org.surfaceflow.discretization;

import java.util.Arrays;
import org.surfaceflow.discretization.elements.Amounts;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.elements.TriangleKernels;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/**
 * The species' part of a step's iteration. With c read where the stiff terms are, and S the tangential part of D, each
 * vertex has
 *
 * <pre>(m c)ᵐ⁺¹ − (m c)ᵐ + ∫ c S·∇φ = τ (m R − diffusivity × A c).</pre>
 *
 * <p>The change of m thins a species, and the integral takes out the mesh's sliding. Only R changes the sum over a body.
 * The change of c is mixed with D, as further unknowns that are scaled to be lengths.
 */
final class SpeciesIteration {
    private final Concentrations state;
    private final FlowEvaluator flow;
    private final SurfaceOperators operators;

    /** Where the species start among the unknowns. */
    private final int offset;

    private final double[] change;
    private final double[] anchor;
    private final double[] stiff;
    private final double[] reactions;

    private double[] endMass = {};

    private double tau;
    private double theta;
    private double size;

    SpeciesIteration(Concentrations state, FlowEvaluator flow, SurfaceOperators operators, int offset) {
        this.state = state;
        this.flow = flow;
        this.operators = operators;
        this.offset = offset;
        change = new double[state.count() * operators.vertexCount()];
        anchor = change.clone();
        stiff = change.clone();
        reactions = change.clone();
    }

    /** Writes the guess to the unknowns. */
    void begin(StepRequest request, double stepTheta, double gamma, double bodySize, double[] unknowns) {
        tau = request.tau();
        theta = stepTheta;
        size = bodySize;

        double[] start = state.present().concentrations();
        for (int k = 0; k < change.length; k++) {
            anchor[k] = start[k] - gamma * state.prediction.linear[k];
            unknowns[offset + k] = state.prediction.guess[k] * state.lengthOf(k, size);
        }
    }

    /** Gives the operators the concentrations of an iterate. */
    void show(double[] unknowns) {
        Arrays.setAll(change, k -> unknowns[offset + k] / state.lengthOf(k, size));
        show();
    }

    private void show() {
        Arrays.setAll(stiff, k -> anchor[k] + theta * change[k]);
        state.show(stiff, operators);
    }

    /** Corrects the species for the displacement of an iterate, and returns the largest update. */
    double correct(double[] start, double[] displacement, double[] unknowns, double[] update) {
        show(unknowns);

        double[] end = operators.newVectorField(), slide = operators.newVectorField(), normals = operators.normals();
        for (int vertex = 0; vertex < operators.vertexCount(); vertex++) {
            Vector3 way = Vector3.at(displacement, vertex), normal = Vector3.at(normals, vertex);
            way.plus(Vector3.at(start, vertex)).storeAt(end, vertex);
            way.minus(normal.times(normal.dot(way))).storeAt(slide, vertex);
        }
        endMass = TriangleFormulas.lumpedMasses(operators.corners(), end);
        double largest = 0;
        for (int s = 0; s < state.count(); s++) {
            double[] residual = residual(s, slide);
            state.solve(s, theta * tau, residual);
            for (int vertex = 0, k = s; vertex < residual.length; vertex++, k += state.count()) {
                change[k] -= residual[vertex];
                update[offset + k] = -residual[vertex] * state.lengthOf(k, size);
                largest = Math.max(largest, Math.abs(update[offset + k]));
            }
        }
        show();
        return largest;
    }

    /** Returns the largest change of a species so far, as a length. */
    double largestChange() {
        return size * Arrays.stream(motion()).max().orElseThrow();
    }

    private double[] residual(int index, double[] slide) {
        double[] reaction = flow.reaction(state.species.get(index), operators);
        state.setPart(reactions, index, reaction);
        double[] residual = state.gain(index, reaction, operators);
        double[] start = state.present().concentrations(), startMass = state.mass();
        for (int vertex = 0, k = index; vertex < residual.length; vertex++, k += state.count()) {
            residual[vertex] =
                    endMass[vertex] * (start[k] + change[k]) - startMass[vertex] * start[k] - tau * residual[vertex];
        }
        TriangleKernels.addTransport(
                operators.corners(), operators.ownPositions(), state.part(stiff, index), slide, residual);

        return residual;
    }

    /** Returns about what the vertices hold at the end of the step. */
    Amounts amounts() {
        return Amounts.of(state.names, atEnd(), endMass);
    }

    private double[] atEnd() {
        double[] start = state.present().concentrations(), values = new double[start.length];
        Arrays.setAll(values, k -> start[k] + change[k]);
        return values;
    }

    /** Returns the change of the concentrations over the step. */
    double[] change() {
        return change;
    }

    /** Returns the values at the end of the step, on the surface of some operators. */
    Concentrations.Values result(SurfaceOperators end) {
        double[] totals = state.sums(reactions, operators.mass(), false);
        Arrays.setAll(totals, k -> state.present().totals()[k] + tau * totals[k]);
        return state.restored(atEnd(), totals, end);
    }

    /** Returns at each vertex the largest change of a species, as a share of its scale. */
    double[] motion() {
        return largestShares(change);
    }

    /**
     * Returns the same for the distance from the extrapolation, less what fades within the step. A first step has
     * none, and its error is taken as the square of its change.
     */
    double[] error() {
        if (state.prediction.isEmpty()) {
            return Arrays.stream(motion()).map(share -> share * share).toArray();
        }
        double[] missed = new double[change.length], mass = state.mass();
        Arrays.setAll(missed, k -> mass[k / state.count()] * (change[k] - state.prediction.guess[k]));
        state.solveAll(theta * tau, missed);
        return largestShares(missed);
    }

    private double[] largestShares(double[] values) {
        double[] shares = new double[operators.vertexCount()];
        for (int k = 0; k < values.length; k++) {
            shares[k / state.count()] = Math.max(shares[k / state.count()], Math.abs(values[k]) * state.lengthOf(k, 1));
        }
        return shares;
    }
}
