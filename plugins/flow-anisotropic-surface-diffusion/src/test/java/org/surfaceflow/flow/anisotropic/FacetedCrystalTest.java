package org.surfaceflow.flow.anisotropic;

import java.util.Map;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.testkit.FlowContract;

class FacetedCrystalTest extends FlowContract {
    @Override
    protected FlowProvider provider() {
        return new AnisotropicSurfaceDiffusion();
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of(
                "facets", "100:1.155,111:1", "orientation", "210:20", "corner-length", "0.5", "mobility-cubic", "0.5");
    }
}
