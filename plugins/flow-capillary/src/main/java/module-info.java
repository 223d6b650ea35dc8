import org.jspecify.annotations.NullMarked;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.capillary.CapillaryFlow;

/** Drops under surface tension and gravity. */
@NullMarked
module org.surfaceflow.flow.capillary {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            CapillaryFlow;
}
