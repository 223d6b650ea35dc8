package org.surfaceflow.flow.anisotropic;

import java.util.Map;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class CubicAnisotropyTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new AnisotropicSurfaceDiffusion();
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("cubic", "0.2");
    }
}
