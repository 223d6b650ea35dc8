package org.surfaceflow.flow.mcf;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;

/** V = −H: the steepest descent of the area. A sphere shrinks as sqrt(R² − 4t). */
public final class MeanCurvatureFlow implements FlowProvider {
    @Override
    public String name() {
        return "mcf";
    }

    @Override
    public String description() {
        return "Mean curvature flow: lowers the area, and shrinks a surface until it vanishes.";
    }

    @Override
    public Flow create(Arguments arguments) {
        return Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::consistentMassTimes));
    }
}
