package org.surfaceflow.flow.willmore;

import java.util.List;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.VelocityTerm;

/** V = −μ: the steepest descent of the {@linkplain Energy#bending bending energy}. */
public final class WillmoreFlow implements FlowProvider {
    private static final Parameter<Double> SPONTANEOUS_CURVATURE = Parameter.number(
            "spontaneous-curvature", "The preferred H, per length; a sphere of radius R has H = 2/R.", 0);

    @Override
    public String name() {
        return "willmore";
    }

    @Override
    public String description() {
        return "Willmore flow: lowers the bending energy; keeps neither area nor volume.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SPONTANEOUS_CURVATURE);
    }

    @Override
    public Flow create(Arguments arguments) {
        double preferred = arguments.get(SPONTANEOUS_CURVATURE);
        Flow flow = Flow.of(Energy.bending(preferred), VelocityTerm.of(4, 1, Operators::massTimes));
        return preferred == 0 ? flow : flow.withoutScalingLaw();
    }
}
