package org.surfaceflow.examples.course;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;

/** The bilayer-couple model: the layers' areas differ by their distance times ∫H, which is therefore kept. */
public final class BilayerFlow implements FlowProvider {
    @Override
    public String name() {
        return "bilayer";
    }

    @Override
    public String description() {
        return "A vesicle whose two layers each keep their area.";
    }

    @Override
    public Flow create(Arguments arguments) {
        Constraint difference = Constraint.perBody(
                "area difference",
                surface -> surface.bodySums(surface.massTimes(surface.meanCurvature())),
                operators -> {
                    double[] gauss = operators.gaussianCurvature();
                    return operators.field(vertex -> 2 * gauss[vertex]);
                });
        return Flow.of(Energy.bending(0), VelocityTerm.of(4, 1, Operators::massTimes))
                .keeping(Constraint.bodyVolumes(), Constraint.bodyAreas(), difference);
    }
}
