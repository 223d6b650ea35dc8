package org.surfaceflow.examples.course;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;

/** V = −H + sin(2 z − 4 t), less its mean. */
public final class WaveFlow implements FlowProvider {
    @Override
    public String name() {
        return "wave";
    }

    @Override
    public String description() {
        return "A wave that runs up the z axis kneads a drop.";
    }

    @Override
    public Flow create(Arguments arguments) {
        return Flow.of(Energy.area(), VelocityTerm.of(2, 1, WaveFlow::load))
                .keeping(Constraint.bodyVolumes())
                .driven()
                .withSymmetries()
                .withoutScalingLaw();
    }

    private static double[] load(Operators operators, double[] gradient) {
        double time = operators.time();
        return operators.massTimes(operators.field(vertex ->
                gradient[vertex] - Math.sin(2 * operators.place(vertex).z() - 4 * time)));
    }
}
