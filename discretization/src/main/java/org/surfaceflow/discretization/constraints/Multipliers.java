package org.surfaceflow.discretization.constraints;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;

/**
 * The multipliers η of a step. The flow is read with the gradient μ + Σ η c, where the c are the constraints' gradients.
 *
 * <p>The load is linear in η, so the correction that answers a unit change of each η is found once. Every normal
 * correction then gets the sum of those with which the constraints hold at the end of the step, to first order.
 */
public final class Multipliers {
    /** What is left of a slope below this share is round-off. */
    private static final double SINGULAR = 1e-10;

    private final KeptValues kept;
    private final FlowEvaluator flow;
    private final List<Constraint> enforced;
    private final Projection projection;
    private double[][] values;

    public Multipliers(Flow declared, FlowEvaluator flow, KeptValues kept) {
        this.kept = kept;
        this.flow = flow;
        enforced = declared.constraints();
        projection = kept.newProjection();
        values = projection.newTable();
    }

    public boolean isEmpty() {
        return kept.isEmpty();
    }

    /** Sets every η to zero. A step finds them afresh, so they are no part of a run's state. */
    public void clear() {
        values = projection.newTable();
    }

    /** Returns the first body's multipliers. Those of the whole surface are the same on every body. */
    public Map<Constraint, Double> ofFirstBody() {
        Map<Constraint, Double> multipliers = new LinkedHashMap<>();
        kept.constraints.forEach(constraint -> multipliers.put(constraint, values[0][multipliers.size()]));
        return multipliers;
    }

    /** Returns the flow with the present multipliers. */
    public FlowEvaluator.Terms terms(SurfaceOperators operators) {
        double[] gradient = flow.gradient(operators);
        int[] bodies = operators.components();
        for (int k = 0; k < kept.constraints.size(); k++) {
            double[] sum = gradient;
            double[] more = flow.gradient(kept.constraints.get(k), operators);
            int quantity = k;
            gradient = operators.field(vertex -> sum[vertex] + values[bodies[vertex]][quantity] * more[vertex]);
        }
        return flow.terms(operators, gradient);
    }

    /** Returns the flow on a surface that stands still, with the multipliers at which no quantity changes. */
    public FlowEvaluator.Terms termsAtInstant(SurfaceOperators surface) {
        clear();
        if (!isEmpty()) {
            double[] mass = surface.mass();
            Consumer<double[]> toSpeed = load -> Arrays.setAll(load, vertex -> load[vertex] / mass[vertex]);
            double[] speed = terms(surface).load().clone();
            toSpeed.accept(speed);
            linearise(surface, toSpeed);
            correct(speed, projection.newTable());
        }
        return terms(surface);
    }

    /** Blames the flow if, when it was last linearised, a held constraint did not answer to its multiplier. */
    public void requireEffective() {
        for (int body = 0; body < values.length; body++) {
            for (int k = 0; k < kept.constraints.size(); k++) {
                if (needsMultiplier(body, k) && !projection.has(body, k)) {
                    throw FlowEvaluator.leak(kept.constraints.get(k));
                }
            }
        }
    }

    /** Finds what each multiplier does; {@code toCorrection} turns a load into the inward correction that answers it. */
    public void linearise(SurfaceOperators operators, Consumer<double[]> toCorrection) {
        double energyScale = magnitude(flow.gradient(operators));
        double[] unforced = flow.load(operators, operators.newField());
        for (int k = 0; k < kept.constraints.size(); k++) {
            double[] gradient = flow.gradient(kept.constraints.get(k), operators);
            // As large as μ, or a forcing could swallow it; and a power of two, so that a zero response stays exact.
            double scale = energyScale / magnitude(gradient);
            double[] load = flow.load(operators, operators.field(vertex -> scale * gradient[vertex]));
            double[] direction = projection.set(k, gradient, operators.mass());
            Arrays.setAll(direction, vertex -> (load[vertex] - unforced[vertex]) / scale);
            toCorrection.accept(direction);
        }
        projection.factor(this::needsMultiplier, SINGULAR);
    }

    private boolean needsMultiplier(int body, int quantity) {
        return kept.isHeld(body, quantity) && enforced.contains(kept.constraints.get(quantity));
    }

    private static double magnitude(double[] field) {
        double largest = Arrays.stream(field).map(Math::abs).max().orElseThrow();
        return largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
    }

    /** Changes the multipliers and an inward correction, so that the constraints hold once a surface has had it. */
    public void correct(double[] correction, SurfaceOperators uncorrected) {
        correct(correction, kept.excess(uncorrected));
    }

    private void correct(double[] correction, double[][] excess) {
        double[][] taken = projection.changes(correction);
        add(excess, -1, taken);
        projection.solve(excess);
        projection.addTo(correction, excess);
        add(values, 1, excess);
    }

    private static void add(double[][] table, double factor, double[][] more) {
        for (int body = 0; body < table.length; body++) {
            for (int k = 0; k < table[body].length; k++) {
                table[body][k] += factor * more[body][k];
            }
        }
    }

    /** Returns Σ η (value − target). Added to the energy, it takes out what a constraint that is not yet met does to it. */
    public double work(SurfaceOperators surface) {
        double[][] excess = kept.excess(surface);
        double sum = 0;
        for (int body = 0; body < excess.length; body++) {
            for (int k = 0; k < excess[body].length; k++) {
                sum += values[body][k] * excess[body][k];
            }
        }
        return sum;
    }
}
