package org.surfaceflow.studies.tracing;

import java.util.List;
import java.util.function.Supplier;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.studies.schemes.ComparisonScheme;

/** Makes the jobs of one example, each of which traces a run. */
public record Tracer(String example, Surface start) {
    public static final String SURFACE_DIFFUSION = "surface-diffusion";
    public static final String VPMCF = "vpmcf";

    /** About how many of our steps take as long as one of a comparison scheme; SP-CN solves twice. */
    private static final double COMPARED_COST = 10;

    public Job<Trace> ours(String label, Simulation simulation, Schedule schedule) {
        return job(label, schedule, 1, () -> trace(label, simulation, schedule));
    }

    /** Tries the variants in turn, until one reaches the end. */
    public Job<Trace> firstThatFinishes(
            String label, Simulation simulation, List<Variant> variants, Schedule schedule) {
        return job(label, schedule, variants.size(), () -> {
            Trace trace = trace(label, variants.get(0).applyTo(simulation), schedule);
            for (Variant variant : variants.subList(1, variants.size())) {
                if (!trace.finished()) {
                    Trace stopped = trace;
                    trace = trace(label, variant.applyTo(simulation), schedule);
                    trace.follows(stopped, variant);
                }
            }
            return trace;
        });
    }

    public Job<Trace> compared(ComparisonScheme scheme, Schedule schedule) {
        return job(
                scheme.label(),
                schedule,
                scheme == ComparisonScheme.SP_CN ? 2 * COMPARED_COST : COMPARED_COST,
                () -> trace(scheme, schedule));
    }

    private Job<Trace> job(String label, Schedule schedule, double weight, Supplier<Trace> work) {
        return new Job<>(example + ": " + label, weight * schedule.steps() * start.vertexCount(), work);
    }

    private static Trace trace(String label, Simulation simulation, Schedule schedule) {
        Trace trace = new Trace(label, schedule.pictureTimes());
        CountingSolver solver = new CountingSolver(Plugins.installed().defaultSolver());
        Result result = schedule.applyTo(simulation)
                .threads(1)
                .solver(solver)
                .observe(step -> trace.add(solver.row(step), step::surface))
                .runUntil(schedule.endTime());
        // Later sentences advise on options, which the studies do not have.
        String cause = result.message().split("(?<=\\.) ", 2)[0];
        trace.end(result.status().isSuccess(), result.status() == Status.FINISHED ? "" : cause, result.surface());
        return trace;
    }

    private Trace trace(ComparisonScheme scheme, Schedule schedule) {
        Trace trace = new Trace(scheme.label(), schedule.pictureTimes());
        Surface[] latest = {start};
        var outcome = scheme.run(
                start, schedule.endTime(), schedule.steps(), schedule.grading(), schedule.tolerance(), sample -> {
                    Surface surface = sample.surface();
                    latest[0] = surface;
                    Trace.Row row = new Trace.Row(
                            sample.step(),
                            sample.time(),
                            surface.area(),
                            surface.volume(),
                            0,
                            surface.sigmaMax(),
                            1,
                            sample.solves(),
                            sample.factorizations());
                    trace.add(row, sample::surface);
                });
        // The first sentence only says that it finished; the rest tells when it dropped the area law.
        String note = outcome.finished() ? outcome.message().replaceFirst("^.*?\\.( |$)", "") : outcome.message();
        trace.end(outcome.finished(), note, latest[0]);
        return trace;
    }
}
