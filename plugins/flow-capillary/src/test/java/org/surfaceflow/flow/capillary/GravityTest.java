package org.surfaceflow.flow.capillary;

import java.util.Map;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class GravityTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new CapillaryFlow();
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("gravity", "0.8");
    }
}
