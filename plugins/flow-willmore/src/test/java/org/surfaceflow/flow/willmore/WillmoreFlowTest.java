package org.surfaceflow.flow.willmore;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class WillmoreFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new WillmoreFlow();
    }
}
