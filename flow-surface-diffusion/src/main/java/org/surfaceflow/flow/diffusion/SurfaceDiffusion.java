package org.surfaceflow.flow.diffusion;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;

/** V = ΔH: matter diffuses along the surface, away from where it is most curved (Mullins, 1957). */
public final class SurfaceDiffusion implements FlowProvider {
    @Override
    public String name() {
        return "surface-diffusion";
    }

    @Override
    public String description() {
        return "Lowers the area by diffusion along the surface; keeps each body's volume.";
    }

    @Override
    public Flow create(Arguments arguments) {
        return Flow.of(Energy.area(), VelocityTerm.of(4, 1, Operators::stiffnessTimes))
                .conserving(Conservation.COMPONENT_VOLUMES);
    }
}
