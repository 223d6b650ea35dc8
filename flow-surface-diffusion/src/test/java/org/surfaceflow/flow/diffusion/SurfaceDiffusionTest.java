package org.surfaceflow.flow.diffusion;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class SurfaceDiffusionTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new SurfaceDiffusion();
    }
}
