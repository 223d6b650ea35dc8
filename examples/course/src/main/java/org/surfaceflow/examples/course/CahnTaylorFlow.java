package org.surfaceflow.examples.course;

import java.util.List;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.VelocityTerm;

/** V = Δ(1/a − Δ/b)⁻¹ H: atoms diffuse along the surface, and attach to it at a finite rate. */
public final class CahnTaylorFlow implements FlowProvider {
    private static final Parameter<Double> DIFFUSION =
            Parameter.number("diffusion", "a, in length^4 per time.", 1).requiring(value -> value > 0, "positive");
    private static final Parameter<Double> ATTACHMENT =
            Parameter.number("attachment", "b, in length^2 per time.", 10).requiring(value -> value > 0, "positive");

    @Override
    public String name() {
        return "cahn-taylor";
    }

    @Override
    public String description() {
        return "Surface diffusion with slow attachment, after Cahn and Taylor.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DIFFUSION, ATTACHMENT);
    }

    @Override
    public Flow create(Arguments arguments) {
        double a = arguments.get(DIFFUSION), b = arguments.get(ATTACHMENT);
        VelocityTerm term = VelocityTerm.of(
                k -> Math.pow(k, 4) / (1 / a + k * k / b),
                (operators, gradient) ->
                        operators.stiffnessTimes(operators.solve(1 / a, 1 / b, operators.massTimes(gradient))));
        return Flow.of(Energy.area(), term).conserving(Conservation.COMPONENT_VOLUMES);
    }
}
