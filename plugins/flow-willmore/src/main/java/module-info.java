import org.jspecify.annotations.NullMarked;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.willmore.WillmoreFlow;

/** Willmore flow, with spontaneous curvature. */
@NullMarked
module org.surfaceflow.flow.willmore {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            WillmoreFlow;
}
