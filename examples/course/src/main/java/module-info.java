import org.surfaceflow.examples.course.BilayerFlow;
import org.surfaceflow.examples.course.BubbleFlow;
import org.surfaceflow.examples.course.CahnTaylorFlow;
import org.surfaceflow.examples.course.GaussFlow;
import org.surfaceflow.examples.course.MixedFlow;
import org.surfaceflow.examples.course.RoundingFlow;
import org.surfaceflow.examples.course.SurfactantFlow;
import org.surfaceflow.examples.course.TrapFlow;
import org.surfaceflow.examples.course.WaveFlow;
import org.surfaceflow.flow.FlowProvider;

module org.surfaceflow.examples.course {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            GaussFlow,
            BubbleFlow,
            BilayerFlow,
            TrapFlow,
            WaveFlow,
            MixedFlow,
            RoundingFlow,
            CahnTaylorFlow,
            SurfactantFlow;
}
