package org.surfaceflow.examples.mixed;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class MixedFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new MixedFlow();
    }
}
