import org.jspecify.annotations.NullMarked;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.anisotropic.AnisotropicSurfaceDiffusion;

/** Surface diffusion with an energy that depends on the normal. */
@NullMarked
module org.surfaceflow.flow.anisotropic {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            AnisotropicSurfaceDiffusion;
}
