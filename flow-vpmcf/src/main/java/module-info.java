import org.jspecify.annotations.NullMarked;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.vpmcf.VolumePreservingMeanCurvatureFlow;

/** Volume-preserving mean curvature flow. */
@NullMarked
module org.surfaceflow.flow.vpmcf {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            VolumePreservingMeanCurvatureFlow;
}
