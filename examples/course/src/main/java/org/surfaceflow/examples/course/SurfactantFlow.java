package org.surfaceflow.examples.course;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Species;
import org.surfaceflow.flow.VelocityTerm;

/** A drop whose tension falls with the concentration c of a surfactant, as 1 − c²/4. */
public final class SurfactantFlow implements FlowProvider {

    @Override
    public String name() {
        return "surfactant";
    }

    @Override
    public String description() {
        return "A drop with a surfactant, which lowers its tension and diffuses.";
    }

    @Override
    public Flow create(Arguments arguments) {
        Species surfactant = Species.of("surfactant", 0.1).startingAt(place -> (1 + Math.tanh(2 * place.z())) / 2);
        return Flow.of(new CoveredArea(), VelocityTerm.of(2, 1, Operators::massTimes))
                .keeping(Constraint.bodyVolumes())
                .carrying(surfactant);
    }

    /** The integral of f = 1 + c²/4. Stretching thins c, so the tension is f − c f′. */
    private static final class CoveredArea implements Energy {
        @Override
        public double value(Operators surface) {
            double[] c = surface.concentration("surfactant");
            return surface.integral(surface.field(vertex -> 1 + c[vertex] * c[vertex] / 4));
        }

        @Override
        public double[] gradient(Operators operators) {
            double[] c = operators.concentration("surfactant"), curvature = operators.areaGradient();
            return operators.field(vertex -> (1 - c[vertex] * c[vertex] / 4) * curvature[vertex]);
        }
    }
}
