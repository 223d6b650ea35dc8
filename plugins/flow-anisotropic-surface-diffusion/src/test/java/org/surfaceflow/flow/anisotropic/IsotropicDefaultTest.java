package org.surfaceflow.flow.anisotropic;

import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class IsotropicDefaultTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new AnisotropicSurfaceDiffusion();
    }
}
