import org.jspecify.annotations.NullMarked;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.diffusion.SurfaceDiffusion;

/** Surface diffusion. */
@NullMarked
module org.surfaceflow.flow.diffusion {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            SurfaceDiffusion;
}
