package org.surfaceflow.it.browser;

import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.report.Recorder;
import org.surfaceflow.report.Report;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;

/** Reports to open. */
final class Runs {
    private Runs() {}

    static Report record(String shape, String flow, End end) {
        return record(Simulation.of(Shapes.parse(shape)).flow(flow), end);
    }

    static Report record(Simulation simulation, End end) {
        Recorder recorder = new Recorder();
        return recorder.report(simulation.observe(recorder).run(end));
    }

    /** Returns a report with neither history nor frames. */
    static Report bare() {
        return Report.of(
                Simulation.of(Shapes.parse("sphere,vertices=42")).flow("mcf").runUntil(0.01));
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
        return Report.of(
                Simulation.of(Shapes.parse("sphere,vertices=42")).flow(faulty).runUntil(1));
    }
}
