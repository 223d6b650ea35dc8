package org.surfaceflow.examples.course;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class RoundingFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new RoundingFlow();
    }
}
