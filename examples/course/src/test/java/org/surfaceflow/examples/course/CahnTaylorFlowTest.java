package org.surfaceflow.examples.course;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class CahnTaylorFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new CahnTaylorFlow();
    }
}
