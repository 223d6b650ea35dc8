package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.schemes.ComparisonScheme;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;
import org.surfaceflow.studies.tracing.Tracer;

/**
 * Surface diffusion of one surface by our scheme and by BGN, SP-Euler and SP-CN, on the same steps. The flow {@code
 * surface-diffusion} and a back end must be installed.
 *
 * <p>It is immutable: each method returns a changed copy.
 */
public final class Comparison {

    private static final double RELATIVE_TOLERANCE = 1e-10;

    private final String title;
    private final Surface surface;
    private final Simulation ours;
    private final int steps;
    private final double grading;

    private Comparison(String title, Surface surface, Simulation ours, int steps, double grading) {
        this.title = title;
        this.surface = surface;
        this.ours = ours;
        this.steps = steps;
        this.grading = grading;
    }

    /** Returns the comparison in this many steps. */
    public static Comparison of(Surface surface, int steps) {
        if (!surface.connectivity().isClosed() || surface.hasPins()) {
            throw new IllegalArgumentException("the other schemes know neither rims nor pins");
        }
        Simulation ours = Simulation.of(surface).flow(Tracer.SURFACE_DIFFUSION);
        return new Comparison("Four schemes compared", surface, ours, steps, 1);
    }

    /** Sets the heading of the page. */
    public Comparison title(String heading) {
        return new Comparison(heading, surface, ours, steps, grading);
    }

    /** Steps through the times T (m / M)<sup>exponent</sup>. The default is 1, for equal steps. */
    public Comparison grading(double exponent) {
        return new Comparison(title, surface, ours, steps, exponent);
    }

    /** Sets {@link Simulation#alpha} for our scheme. */
    public Comparison alpha(double alpha) {
        return new Comparison(title, surface, ours.alpha(alpha), steps, grading);
    }

    /** Sets {@link Simulation#reference} for our scheme. */
    public Comparison reference(Surface reference) {
        return new Comparison(title, surface, ours.reference(reference), steps, grading);
    }

    /**
     * Runs the schemes on all cores, to a time in the mesh's own units.
     *
     * @throws IllegalArgumentException if the settings or the surface cannot be run
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Findings runUntil(double time) {
        Schedule schedule = new Schedule(
                time, steps, grading, RELATIVE_TOLERANCE * surface.size(), List.of(0.0, time / 16, time / 4));
        // Refuses bad settings before the slow schemes begin.
        schedule.applyTo(ours).start(End.time(time)).close();

        Tracer tracer = new Tracer(title, surface);
        List<Job<Trace>> jobs = new ArrayList<>(List.of(tracer.ours("ours", ours, schedule)));
        for (ComparisonScheme scheme : ComparisonScheme.values()) {
            jobs.add(scheme.job(tracer, schedule));
        }
        Job.runAll(jobs, Runtime.getRuntime().availableProcessors(), name -> {});
        Section section =
                Section.sideBySide("comparison", "Surface diffusion by four schemes", Job.results(jobs), schedule);
        section.paragraphs.add(Section.ABOUT_COUNTS);
        return new Findings(title, "Our scheme beside BGN, SP-Euler and SP-CN, without remeshing.", List.of(section));
    }
}
