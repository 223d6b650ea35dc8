import org.jspecify.annotations.NullMarked;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.helfrich.HelfrichFlow;

/** Vesicles: bending at fixed area and volume. */
@NullMarked
module org.surfaceflow.flow.helfrich {
    requires org.surfaceflow.flow;

    provides FlowProvider with
            HelfrichFlow;
}
