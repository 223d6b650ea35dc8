package org.surfaceflow.discretization.flows;

import java.util.Arrays;
import java.util.Optional;
import org.surfaceflow.discretization.elements.Amounts;
import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.RimNeed;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * Holds a flow to what it declares of rims, since a run would crawl under a wrong declaration. Its gradient is read on two
 * bodies so small that only the highest derivatives count: halving a body doubles a surface tension's gradient, and
 * multiplies a bending energy's by eight.
 */
public final class RimBehaviour {
    private static final double SMALL = 1e-4;
    private static final double MOST_GROWTH = 2.5;

    private RimBehaviour() {}

    /** Returns why a flow cannot run with rims, if it cannot. Takes the concentrations of its species. */
    public static Optional<String> objection(Flow flow, double[] concentrations, Vector3 place, double size) {
        if (flow.rimNeed() == RimNeed.CLOSED) {
            return Optional.of("it declares that it needs a closed surface");
        }
        Surface body = Shapes.parse("ellipsoid,radii=1.5x1.2x1,vertices=42").surface();
        Workers workers = new Workers(1);
        OrderedMesh mesh = new OrderedMesh(body.connectivity());
        Frame frame = new Frame(place);
        SurfaceOperators operators = new SurfaceOperators(mesh, workers, frame);
        FlowEvaluator evaluator = new FlowEvaluator(flow, workers);

        operators.placeOn(
                mesh.fromOriginal(body.map(point -> point.times(SMALL * size)).positions()));
        operators.carry(Amounts.uniform(flow, concentrations, operators.mass()));
        double[] gradient = centred(evaluator.gradient(operators));
        double squares = Fields.dot(workers, gradient, gradient);

        operators.placeOn(mesh.fromOriginal(
                body.map(point -> point.times(SMALL * size / 2)).positions()));
        operators.carry(Amounts.uniform(flow, concentrations, operators.mass()));
        double[] halved = centred(evaluator.gradient(operators));
        evaluator.load(operators, halved);
        flow.constraints().forEach(constraint -> evaluator.gradient(constraint, operators));
        flow.species().forEach(species -> evaluator.reaction(species, operators));
        if (frame.wasGaussianCurvatureRead()) {
            return Optional.of("it reads the Gaussian curvature, which would need further conditions there");
        }
        boolean bends =
                frame.wasAngleDefectRead() || Fields.dot(workers, halved, halved) > MOST_GROWTH * MOST_GROWTH * squares;
        return bends && flow.rimNeed() == RimNeed.TENSION
                ? Optional.of(
                        "it depends on bending, and would need further conditions there, but does not declare RimNeed.MOMENT")
                : Optional.empty();
    }

    /** A constant, such as the pressure of a gas, may grow as it likes. */
    private static double[] centred(double[] field) {
        double mean = Arrays.stream(field).average().orElseThrow();
        return Arrays.stream(field).map(value -> value - mean).toArray();
    }
}
