package org.surfaceflow.flow.helfrich;

import java.util.List;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.VelocityTerm;

/** V = −(μ + σ H + p): the bending energy falls, while each body's tension σ and pressure p keep its area and volume. */
public final class HelfrichFlow implements FlowProvider {
    private static final Parameter<Double> SPONTANEOUS_CURVATURE = Parameter.number(
            "spontaneous-curvature", "The preferred H, per length; a sphere of radius R has H = 2/R.", 0);
    private static final Parameter<Double> REDUCED_VOLUME = Parameter.number(
                    "reduced-volume",
                    "Deflates each body first, to this share of the volume of a sphere with its area; 1 leaves it as it is.",
                    1)
            .requiring(value -> value > 0 && value <= 1, "above 0 and at most 1");

    @Override
    public String name() {
        return "helfrich";
    }

    @Override
    public String description() {
        return "A vesicle: lowers the bending energy; keeps each body's area and volume.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SPONTANEOUS_CURVATURE, REDUCED_VOLUME);
    }

    @Override
    public Flow create(Arguments arguments) {
        double preferred = arguments.get(SPONTANEOUS_CURVATURE);
        double reduced = arguments.get(REDUCED_VOLUME);
        Flow flow = Flow.of(Energy.bending(preferred), VelocityTerm.of(4, 1, Operators::massTimes))
                .keeping(Constraint.bodyVolumes(), Constraint.bodyAreas())
                .preparedBy(input -> reduced == 1 ? input : Deflation.of(input, reduced));
        return preferred == 0 ? flow : flow.withoutScalingLaw();
    }
}
