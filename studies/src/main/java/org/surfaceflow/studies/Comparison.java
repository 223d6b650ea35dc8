package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.schemes.ComparisonScheme;

/** Surface diffusion of one surface by our scheme and by BGN, SP-Euler and SP-CN, on the same steps. */
public final class Comparison {
    static final String ABOUT_COUNTS =
            "Solves and factorisations are not the paper's counts of LU solves. Our iterations are"
                    + " preconditioned sweeps over matrices with one unknown per vertex; the other schemes solve with four unknowns"
                    + " per vertex. All reuse their factorisations.";

    private static final double RELATIVE_TOLERANCE = 1e-10;

    private Comparison() {}

    /**
     * Runs on all cores, through the times T (m / steps)^grading.
     *
     * @param ours a simulation of the surface, with any settings but the flow, the steps and the tolerance
     * @throws IllegalArgumentException if the settings or the surface cannot be run
     */
    public static Findings run(
            String title, Surface surface, Simulation ours, double endTime, int steps, double grading) {
        Schedule schedule = new Schedule(
                endTime, steps, grading, RELATIVE_TOLERANCE * surface.size(), List.of(0.0, endTime / 16, endTime / 4));
        Simulation diffusion = ours.flow(Runs.SURFACE_DIFFUSION);
        // Refuses bad settings before the slow schemes begin.
        schedule.applyTo(diffusion).start(End.time(endTime)).close();

        Runs runs = new Runs(title, surface);
        List<Job<Trace>> jobs = new ArrayList<>(List.of(runs.ours("ours", diffusion, schedule)));
        for (ComparisonScheme scheme : ComparisonScheme.values()) {
            jobs.add(runs.rival(scheme, schedule));
        }
        Job.runAll(jobs, Runtime.getRuntime().availableProcessors(), name -> {});
        Section section =
                Section.sideBySide("comparison", "Surface diffusion by four schemes", Job.results(jobs), schedule);
        section.paragraphs.add(ABOUT_COUNTS);
        return new Findings(title, "Our scheme beside BGN, SP-Euler and SP-CN, without remeshing.", List.of(section));
    }
}
