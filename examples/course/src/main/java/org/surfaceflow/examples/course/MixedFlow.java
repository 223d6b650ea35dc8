package org.surfaceflow.examples.course;

import java.util.List;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.VelocityTerm;

/** V = diffusion · ΔH + attachment · (mean(H) − H): matter moves along the surface and through the space around it. */
public final class MixedFlow implements FlowProvider {
    private static final Parameter<Double> DIFFUSION = weight("diffusion", "surface diffusion");
    private static final Parameter<Double> ATTACHMENT = weight("attachment", "volume-preserving mean curvature flow");

    private static Parameter<Double> weight(String name, String term) {
        return Parameter.number(name, "the weight of " + term, 1).requiring(value -> value >= 0, "zero or more");
    }

    @Override
    public String name() {
        return "mixed";
    }

    @Override
    public String description() {
        return "A weighted sum of surface diffusion and volume-preserving mean curvature flow.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DIFFUSION, ATTACHMENT);
    }

    @Override
    public Flow create(Arguments arguments) {
        double diffusion = arguments.get(DIFFUSION);
        double attachment = arguments.get(ATTACHMENT);
        return Flow.of(
                        Energy.area(),
                        VelocityTerm.of(4, 1, Operators::stiffnessTimes).times(diffusion),
                        VelocityTerm.of(2, 1, MixedFlow::excessCurvature).times(attachment))
                .conserving(attachment > 0 ? Conservation.TOTAL_VOLUME : Conservation.COMPONENT_VOLUMES);
    }

    private static double[] excessCurvature(Operators operators, double[] curvature) {
        double mean = operators.mean(curvature);
        return operators.consistentMassTimes(operators.field(vertex -> curvature[vertex] - mean));
    }
}
