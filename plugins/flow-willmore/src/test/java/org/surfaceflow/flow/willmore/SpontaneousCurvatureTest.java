package org.surfaceflow.flow.willmore;

import java.util.Map;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class SpontaneousCurvatureTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new WillmoreFlow();
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("spontaneous-curvature", "1.5");
    }
}
