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

/** V = Δμ, with μ the gradient of the area plus ½ ε² ∫H². It is of sixth order. */
public final class RoundingFlow implements FlowProvider {
    private static final Parameter<Double> LENGTH =
            Parameter.number("length", "The length over which corners are rounded.", 0.2);

    @Override
    public String name() {
        return "rounding";
    }

    @Override
    public String description() {
        return "Surface diffusion with a bending energy, which rounds corners over a length.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LENGTH);
    }

    @Override
    public Flow create(Arguments arguments) {
        double square = Math.pow(arguments.get(LENGTH), 2);
        Energy energy = Energy.area().plus(Energy.bending(0).times(square));
        VelocityTerm diffusion =
                VelocityTerm.of(k -> Math.pow(k, 4) + square * Math.pow(k, 6), Operators::stiffnessTimes);
        return Flow.of(energy, diffusion).conserving(Conservation.COMPONENT_VOLUMES);
    }
}
