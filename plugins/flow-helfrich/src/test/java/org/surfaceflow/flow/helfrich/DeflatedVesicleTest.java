package org.surfaceflow.flow.helfrich;

import java.util.Map;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class DeflatedVesicleTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new HelfrichFlow();
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("spontaneous-curvature", "1.5", "reduced-volume", "0.85");
    }
}
