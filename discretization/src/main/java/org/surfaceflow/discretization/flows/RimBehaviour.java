package org.surfaceflow.discretization.flows;

import java.util.Arrays;
import org.surfaceflow.discretization.elements.Frame;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * What a flow would need at a rim. A plugin does not declare that, so it is read from its gradient on two bodies so
 * small that only the highest derivatives count: halving a body doubles a surface tension's gradient, and multiplies a
 * bending energy's by eight.
 */
public final class RimBehaviour {
    private static final double SMALL = 1e-4;
    private static final double MOST_GROWTH = 2.5;

    private RimBehaviour() {}

    /** Returns whether a flow needs more at a rim than its place, or the balance of tensions there. */
    public static boolean needsConditions(Flow flow, Vector3 place, double size) {
        Surface body = Shapes.parse("ellipsoid,radii=1.5x1.2x1,vertices=42").surface();
        Workers workers = new Workers(1);
        OrderedMesh mesh = new OrderedMesh(body.connectivity());
        Frame frame = new Frame(place);
        SurfaceOperators operators = new SurfaceOperators(mesh, workers, frame);
        FlowEvaluator evaluator = new FlowEvaluator(flow, workers);

        operators.placeOn(
                mesh.fromOriginal(body.map(point -> point.times(SMALL * size)).positions()));
        double[] gradient = centred(evaluator.gradient(operators));
        double squares = Fields.dot(workers, gradient, gradient);

        operators.placeOn(mesh.fromOriginal(
                body.map(point -> point.times(SMALL * size / 2)).positions()));
        double[] halved = centred(evaluator.gradient(operators));
        evaluator.load(operators, halved);
        flow.constraints().forEach(constraint -> evaluator.gradient(constraint, operators));
        return frame.wasGaussianCurvatureRead()
                || Fields.dot(workers, halved, halved) > MOST_GROWTH * MOST_GROWTH * squares;
    }

    /** A constant, such as the pressure of a gas, may grow as it likes. */
    private static double[] centred(double[] field) {
        double mean = Arrays.stream(field).average().orElseThrow();
        return Arrays.stream(field).map(value -> value - mean).toArray();
    }
}
