package org.surfaceflow.flow.mcf;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class MeanCurvatureFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new MeanCurvatureFlow();
    }
}
