package org.surfaceflow.flow.vpmcf;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;

/** V = mean(H) − H. The mean is taken over all bodies, so large ones grow at the cost of small ones. */
public final class VolumePreservingMeanCurvatureFlow implements FlowProvider {
    @Override
    public String name() {
        return "vpmcf";
    }

    @Override
    public String description() {
        return "Volume-preserving mean curvature flow: lowers the area; keeps the total volume.";
    }

    @Override
    public Flow create(Arguments arguments) {
        return Flow.of(Energy.area(), VelocityTerm.of(2, 1, VolumePreservingMeanCurvatureFlow::excessCurvature))
                .conserving(Conservation.TOTAL_VOLUME);
    }

    private static double[] excessCurvature(Operators operators, double[] curvature) {
        double mean = operators.mean(curvature);
        return operators.consistentMassTimes(operators.field(vertex -> curvature[vertex] - mean));
    }
}
