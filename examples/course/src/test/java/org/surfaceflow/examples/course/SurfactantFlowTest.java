package org.surfaceflow.examples.course;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class SurfactantFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new SurfactantFlow();
    }
}
