package org.surfaceflow.examples.course;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Symmetry;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Vector3;

/** V = mean(μ) − μ, with μ = H + |x|²/2. */
public final class TrapFlow implements FlowProvider {
    @Override
    public String name() {
        return "trap";
    }

    @Override
    public String description() {
        return "A drop in a potential that pulls it to the origin.";
    }

    @Override
    public Flow create(Arguments arguments) {
        return Flow.of(new AreaAndPotential(), VelocityTerm.of(2, 1, Operators::massTimes))
                .keeping(Constraint.bodyVolumes())
                .withSymmetries(Symmetry.ROTATION)
                .withoutScalingLaw();
    }

    private static final class AreaAndPotential implements Energy {
        @Override
        public double value(Operators surface) {
            // The divergence of x |x|²/10 is |x|²/2.
            return surface.area() + surface.flux(x -> x.times(x.dot(x) / 10));
        }

        @Override
        public double[] gradient(Operators operators) {
            double[] curvature = operators.areaGradient();
            return operators.field(vertex -> {
                Vector3 x = operators.place(vertex);
                return curvature[vertex] + x.dot(x) / 2;
            });
        }
    }
}
