package org.surfaceflow.discretization.flows;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.elements.Blend;
import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.PluginFault;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Mobility;
import org.surfaceflow.flow.RimNeed;
import org.surfaceflow.flow.Species;
import org.surfaceflow.flow.Symmetry;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Vector3;

/** The only caller of a flow's code. It turns whatever goes wrong there into a {@link PluginFault}. */
public final class FlowEvaluator {
    /**
     * A flow on one set of operators; the arrays are lent by them.
     *
     * @param gradient μ
     * @param load g
     * @param dissipation μ·g
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Terms(double[] gradient, double[] load, double dissipation) {}

    private final Flow flow;
    private final Workers workers;
    private final boolean blends;
    private int[] resting = {};

    public FlowEvaluator(Flow flow, Workers workers) {
        this.flow = flow;
        this.workers = workers;
        blends = !Blend.isTooSteep(flow);
    }

    /** Returns whether the flow may move a body as a whole, however round it is. */
    public static boolean movesBodies(Flow flow) {
        return flow.isDriven() || !flow.symmetries().contains(Symmetry.TRANSLATION);
    }

    /** Returns whether the flow has the cube of a curvature in it, as far as it has been read. */
    public boolean bends(Frame frame) {
        return flow.rimNeed() == RimNeed.MOMENT
                || (flow.order() > 2 && (frame.wasGaussianCurvatureRead() || frame.wasAngleDefectRead()));
    }

    public boolean movesBodies() {
        return movesBodies(flow);
    }

    /** Takes the load off some vertices, which make up whole bodies. */
    public void rest(int[] vertices) {
        resting = vertices;
    }

    /** Returns μ, with the wall's part. */
    public double[] gradient(SurfaceOperators operators) {
        return operators.withBoundary(field(operators, () -> flow.energy().gradient(operators)));
    }

    /** Returns a constraint's gradient, which is zero on resting bodies and at pins. */
    public double[] gradient(Constraint constraint, SurfaceOperators operators) {
        double[] gradient = field(operators, () -> constraint.gradient(operators));
        blameUnlessDegenerate(operators, gradient, "the gradient of its constraint '" + constraint.name() + "'");
        double[] free = operators.copyOf(gradient);
        operators.mesh().pins.clear(free);
        return withoutResting(free);
    }

    /** Returns a copy of a constraint's values. */
    public double[] values(Constraint constraint, SurfaceOperators surface) {
        surface.reclaim();
        double[] values = call(() -> constraint.values(surface));
        String what = " for its constraint '" + constraint.name() + "'";
        if (constraint.isPerBody() && values.length != surface.bodyCount()) {
            throw PluginFault.ofFlow(
                    "returned " + values.length + " values" + what + " on " + surface.bodyCount() + " bodies", null);
        }
        int broken = Fields.firstNonFinite(values);
        if (broken >= 0 && isSound(surface)) {
            throw PluginFault.ofFlow("returned " + values[broken] + what, null);
        }
        return values.clone();
    }

    public static PluginFault leak(Constraint constraint) {
        return PluginFault.ofFlow(
                "does not keep its constraint '" + constraint.name() + "': no multiplier changes it; the load must be"
                        + " made from the gradient that it is given",
                null);
    }

    /** Gives some operators the flow's mobility, if it has one. */
    public void supplyMobility(SurfaceOperators operators) {
        flow.mobility().ifPresent(mobility -> operators.takeMobility(flow.order(), () -> values(mobility, operators)));
    }

    private static double[] values(Mobility mobility, SurfaceOperators operators) {
        double[] values = field(operators, () -> mobility.at(operators));
        for (int vertex = 0; vertex < values.length; vertex++) {
            if (!(values[vertex] >= 0 && Double.isFinite(values[vertex])) && isSound(operators)) {
                throw PluginFault.ofFlow(
                        "returned " + values[vertex] + " in its mobility",
                        Vector3.at(operators.ownPositions(), vertex));
            }
        }
        return values;
    }

    /** Returns what a species gains by its reaction, for each unit of area and time. */
    public double[] reaction(Species species, SurfaceOperators operators) {
        double[] rates = species.reaction()
                .map(rate -> field(operators, () -> rate.apply(operators)))
                .orElseGet(operators::newField);
        blameUnlessDegenerate(operators, rates, "the reaction of its species '" + species.name() + "'");
        return rates;
    }

    /** Returns g for a gradient. */
    public double[] load(SurfaceOperators operators, double[] gradient) {
        supplyMobility(operators);
        double[] sum = null;
        for (VelocityTerm term : flow.terms()) {
            double[] before = sum;
            double[] load = operators.load(
                    new Blend(blends ? term.order() : 0, flow.conservation() == Conservation.TOTAL_VOLUME),
                    gradient,
                    handed -> field(operators, () -> term.load().evaluate(operators, handed)));
            sum = before == null ? load : operators.field(vertex -> before[vertex] + load[vertex]);
        }
        return withoutResting(Objects.requireNonNull(sum));
    }

    private double[] withoutResting(double[] field) {
        for (int vertex : resting) {
            field[vertex] = 0;
        }
        return field;
    }

    public Terms terms(SurfaceOperators operators, double[] gradient) {
        double[] load = load(operators, gradient);
        double dissipation = Fields.dot(workers, gradient, load);
        if (!Double.isFinite(dissipation)) {
            blameUnlessDegenerate(operators, gradient, "its energy's gradient");
            blameUnlessDegenerate(operators, load, "its velocity");
        }
        return new Terms(gradient, load, dissipation);
    }

    /** Holds a flow to its claim, so that the volume correction cannot cover for a wrong one. */
    public static void requireConservative(double[] load, int[] components, Conservation claim) {
        double[] sums = new double[load.length];
        double magnitude = 0;
        for (int vertex = 0; vertex < load.length; vertex++) {
            sums[claim == Conservation.TOTAL_VOLUME ? 0 : components[vertex]] += load[vertex];
            magnitude += Math.abs(load[vertex]);
        }
        for (double sum : sums) {
            if (Math.abs(sum) > 1e-8 * magnitude) {
                throw PluginFault.ofFlow("does not keep the volume that it declares: its load sums to " + sum, null);
            }
        }
    }

    /**
     * Returns whether the load changes when the same surface is seen from near the user's origin. Only from there can a
     * field that is flat far from its features be met.
     */
    public boolean dependsOnOrigin(SurfaceOperators surface, Vector3 origin, double size) {
        SurfaceOperators shifted =
                surface.seenFrom(new Vector3(0.04, -0.07, 0.06).times(size).minus(origin));
        // Far coordinates have fewer digits, and four derivatives amplify their round-off.
        double noise = 1e-7 + 1e-16 * Math.pow(surface.vertexCount(), 2) * (1 + origin.length() / size);
        surface.reclaim();
        double[] load = load(surface, gradient(surface));
        double[] other = load(shifted, gradient(shifted));
        double difference = 0;
        double magnitude = 0;
        for (int vertex = 0; vertex < load.length; vertex++) {
            difference += Math.abs(other[vertex] - load[vertex]);
            magnitude += Math.abs(load[vertex]);
        }
        return difference > noise * magnitude;
    }

    public double energy(SurfaceOperators surface) {
        surface.reclaim();
        double energy = call(() -> flow.energy().value(surface));
        if (!Double.isFinite(energy) && isSound(surface)) {
            throw PluginFault.ofFlow("returned " + energy + " as its energy", null);
        }
        return energy + surface.mesh().contactLine.energy(surface.ownPositions());
    }

    public double energyChange(SurfaceOperators surface, double[] displacement) {
        surface.reclaim();
        return call(() -> flow.energy().change(surface, displacement))
                + surface.mesh().contactLine.energyChange(surface.ownPositions(), displacement);
    }

    private static void blameUnlessDegenerate(SurfaceOperators operators, double[] field, String what) {
        int vertex = Fields.firstNonFinite(field);
        if (vertex >= 0 && isSound(operators)) {
            throw PluginFault.ofFlow(
                    "returned " + field[vertex] + " in " + what, Vector3.at(operators.ownPositions(), vertex));
        }
    }

    /** An iterate that has run away, or has a flat triangle, is not the flow's fault. */
    private static boolean isSound(SurfaceOperators operators) {
        return Fields.firstNonFinite(operators.meanCurvature()) < 0;
    }

    private static double[] field(SurfaceOperators operators, Supplier<double @Nullable []> code) {
        double[] field = call(code);
        if (field.length != operators.vertexCount()) {
            throw PluginFault.ofFlow(
                    "returned " + field.length + " values for " + operators.vertexCount() + " vertices", null);
        }
        return field;
    }

    private static <T> T call(Supplier<@Nullable T> code) {
        T result;
        try {
            result = code.get();
        } catch (PluginFault ofBackEnd) {
            throw ofBackEnd;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw PluginFault.thrownByFlow(e);
        }
        if (result == null) {
            throw PluginFault.ofFlow("returned null", null);
        }
        return result;
    }
}
