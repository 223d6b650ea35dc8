package org.surfaceflow.studies.tracing;

import java.util.List;
import java.util.function.Supplier;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** Makes the jobs of one example, each of which traces a run. */
public record Tracer(String example, Surface start) {
    public static final String SURFACE_DIFFUSION = "surface-diffusion";
    public static final String VPMCF = "vpmcf";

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

    /** The weight is the cost of a step, in steps of our scheme. */
    public Job<Trace> job(String label, Schedule schedule, double weight, Supplier<Trace> work) {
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
}
