package org.surfaceflow.report;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Simulation;

/** Runs and frames for tests. */
final class Runs {
    static final String MARKUP = "</title></script><!--<script><img src=x onerror=alert(1)> &amp; \"\\ é\u2028😀";

    private Runs() {}

    /** Returns a report with neither history nor frames. */
    static Report bare() {
        return Report.of(small().runUntil(0.01));
    }

    static Simulation small() {
        return Simulation.of(Shapes.parse("sphere,vertices=42")).flow("mcf");
    }

    static Report.Frame plainFrame(Surface surface) {
        return Report.Frame.of(surface, new double[surface.vertexCount()], new double[surface.vertexCount()]);
    }

    /** Returns the report of a run whose message holds a text, since its flow has thrown that. */
    static Report failedWith(String text) {
        FlowProvider faulty = new FlowProvider() {
            @Override
            public String name() {
                return "faulty";
            }

            @Override
            public String description() {
                return "Throws.";
            }

            @Override
            public Flow create(Arguments arguments) {
                return Flow.of(Energy.area(), VelocityTerm.of(2, 1, (operators, gradient) -> {
                    throw new IllegalStateException(text);
                }));
            }
        };
        return Report.of(small().flow(faulty).runUntil(1));
    }
}
