import org.surfaceflow.examples.mixed.MixedFlow;
import org.surfaceflow.flow.FlowProvider;

module org.surfaceflow.examples.mixed {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            MixedFlow;
}
