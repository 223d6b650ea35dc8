package org.surfaceflow.examples.course;

import java.util.List;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.VelocityTerm;

/** V = pressure − H. */
public final class BubbleFlow implements FlowProvider {
    private static final Parameter<Double> PRESSURE = Parameter.number(
                    "pressure", "The excess inside, over the surface tension.", 1)
            .requiring(value -> value > 0, "positive");

    @Override
    public String name() {
        return "bubble";
    }

    @Override
    public String description() {
        return "A bubble under pressure: grows if it is large, and vanishes if it is small.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PRESSURE);
    }

    @Override
    public Flow create(Arguments arguments) {
        return Flow.of(new Enthalpy(arguments.get(PRESSURE)), VelocityTerm.of(2, 1, Operators::massTimes))
                .withoutScalingLaw();
    }

    private record Enthalpy(double pressure) implements Energy {
        @Override
        public double value(Operators surface) {
            return surface.area() - pressure * surface.volume();
        }

        @Override
        public double[] gradient(Operators operators) {
            double[] curvature = operators.areaGradient();
            return operators.field(vertex -> curvature[vertex] - pressure);
        }
    }
}
