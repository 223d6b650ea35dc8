package org.surfaceflow.flow.capillary;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class CapillaryFlowTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new CapillaryFlow();
    }
}
