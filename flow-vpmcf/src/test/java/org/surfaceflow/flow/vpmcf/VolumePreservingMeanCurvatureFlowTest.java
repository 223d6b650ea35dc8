package org.surfaceflow.flow.vpmcf;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class VolumePreservingMeanCurvatureFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new VolumePreservingMeanCurvatureFlow();
    }
}
