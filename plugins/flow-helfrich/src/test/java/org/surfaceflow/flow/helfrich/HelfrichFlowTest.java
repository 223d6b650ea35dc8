package org.surfaceflow.flow.helfrich;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class HelfrichFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new HelfrichFlow();
    }
}
