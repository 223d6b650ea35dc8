import org.jspecify.annotations.NullMarked;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.mcf.MeanCurvatureFlow;

/** Mean curvature flow. */
@NullMarked
module org.surfaceflow.flow.mcf {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            MeanCurvatureFlow;
}
