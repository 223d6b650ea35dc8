import java.util.List;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.VelocityTerm;

/** V = rate (mean(H) - H). */
public final class Relaxation implements FlowProvider {
    private static final Parameter<Double> RATE = Parameter.number("rate", "how fast the surface moves", 1);

    @Override
    public String name() {
        return "relaxation";
    }

    @Override
    public String description() {
        return "Volume-preserving mean curvature flow at a chosen rate.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(RATE);
    }

    @Override
    public Flow create(Arguments arguments) {
        VelocityTerm excess = VelocityTerm.of(2, 1, (operators, curvature) -> {
            double mean = operators.mean(curvature);
            return operators.consistentMassTimes(operators.field(vertex -> curvature[vertex] - mean));
        });
        return Flow.of(Energy.area(), excess.times(arguments.get(RATE))).conserving(Conservation.TOTAL_VOLUME);
    }
}
