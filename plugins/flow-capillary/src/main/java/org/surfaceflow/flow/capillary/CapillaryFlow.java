package org.surfaceflow.flow.capillary;

import java.util.List;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Vector3;

/** V = mean(μ) − μ on each body, with μ = H + gravity × z. */
public final class CapillaryFlow implements FlowProvider {
    private static final Parameter<Double> GRAVITY = Parameter.number(
            "gravity", "Weight per volume over surface tension, per length squared; it pulls towards -z.", 0);

    @Override
    public String name() {
        return "capillary";
    }

    @Override
    public String description() {
        return "Drops under surface tension and gravity; keeps each body's volume.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(GRAVITY);
    }

    @Override
    public Flow create(Arguments arguments) {
        double gravity = arguments.get(GRAVITY);
        Energy energy = gravity == 0 ? Energy.area() : new AreaAndWeight(gravity);
        Flow flow = Flow.of(energy, VelocityTerm.of(2, 1, Operators::massTimes)).keeping(Constraint.bodyVolumes());
        return gravity == 0 ? flow : flow.withoutScalingLaw().withSymmetries();
    }

    /** The area, plus gravity × ∫ z over the enclosed region. */
    private record AreaAndWeight(double gravity) implements Energy {
        @Override
        public double value(Operators surface) {
            return surface.area() + gravity * surface.flux(place -> new Vector3(0, 0, place.z() * place.z() / 2));
        }

        @Override
        public double[] gradient(Operators operators) {
            double[] tension = operators.areaGradient();
            // The mean height of a vertex's triangles. On a rim they all lie above it.
            double[] heights = operators.consistentMassTimes(
                    operators.field(vertex -> operators.place(vertex).z()));
            double[] mass = operators.mass();
            return operators.field(vertex -> tension[vertex] + gravity * heights[vertex] / mass[vertex]);
        }
    }
}
