package org.surfaceflow.flow.anisotropic;

import java.util.Map;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class MixedAnisotropyTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new AnisotropicSurfaceDiffusion();
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("axes", "1x1.2x1", "cubic", "-0.15");
    }
}
