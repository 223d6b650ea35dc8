package org.surfaceflow.discretization;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.boundary.Substrate;
import org.surfaceflow.discretization.constraints.ConstraintOffset;
import org.surfaceflow.discretization.constraints.KeptValues;
import org.surfaceflow.discretization.constraints.Multipliers;
import org.surfaceflow.discretization.elements.Amounts;
import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.ordering.Ordering;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** The plain operators of a surface at rest, with which a flow can be examined apart from the stepper and its blend. */
public final class Probe {
    private final Workers workers = new Workers(1);
    private final OrderedMesh mesh;
    private final SurfaceOperators operators;

    /** Takes the surface in its true place, where a flow's species start, and where the operators have their own origin. */
    public Probe(Flow flow, Surface surface, Vector3 origin) {
        mesh = new OrderedMesh(surface.connectivity());
        operators = new SurfaceOperators(mesh, workers, new Frame(origin, true));
        operators.placeOn(
                mesh.fromOriginal(surface.map(place -> place.minus(origin)).positions()));
        operators.carry(Amounts.of(Amounts.namesOf(flow), Amounts.startOf(flow, surface, mesh), operators.mass()));
    }

    /** Returns the operators. They never take back an array that they have lent. */
    public Operators operators() {
        return operators;
    }

    /** Gives the operators a flow's mobility, which its loads read. */
    public void supplyMobility(Flow flow) {
        new FlowEvaluator(flow, workers).supplyMobility(operators);
    }

    /** Returns μ with what the constraints' multipliers add to it, as far as they can hold their quantities still. */
    public double[] constrainedGradient(Flow flow) {
        SurfaceOperators scratch = operators.seenFrom(Vector3.ZERO);
        FlowEvaluator evaluator = new FlowEvaluator(flow, workers);
        KeptValues kept = new KeptValues(flow, evaluator, mesh, scratch);
        new ConstraintOffset(kept, evaluator, mesh).chooseHeld(scratch);
        return new Multipliers(flow, evaluator, kept).termsAtInstant(scratch).gradient();
    }

    /** Returns a copy of one of the operators' fields, in the surface's own numbering. */
    public double[] toOriginal(double[] field) {
        return mesh.toOriginal(field);
    }

    /** Returns a flow's energy on a surface, as a stepper with the same settings would measure it. */
    public static double energy(
            Flow flow, Surface surface, @Nullable Substrate wall, Vector3 origin, boolean published, double time) {
        Workers workers = new Workers(1);
        OrderedMesh mesh =
                new OrderedMesh(surface.connectivity(), Ordering.BY_NEARNESS, surface::isPinned, wall, workers);
        SurfaceOperators operators = new SurfaceOperators(mesh, workers, new Frame(origin, published));
        operators.setTime(time);
        operators.placeOn(mesh.fromOriginal(surface.positions()));
        return new FlowEvaluator(flow, workers).energy(operators);
    }
}
