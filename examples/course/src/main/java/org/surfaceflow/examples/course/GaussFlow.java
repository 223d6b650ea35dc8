package org.surfaceflow.examples.course;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.VelocityTerm;

/** V = −K. */
public final class GaussFlow implements FlowProvider {
    @Override
    public String name() {
        return "gauss";
    }

    @Override
    public String description() {
        return "Gauss curvature flow: wears a convex body down like a pebble.";
    }

    @Override
    public Flow create(Arguments arguments) {
        VelocityTerm wear =
                VelocityTerm.of(2, 1, (operators, gradient) -> operators.massTimes(operators.gaussianCurvature()));
        return Flow.of(Energy.area(), wear).withScalingExponent(3);
    }
}
