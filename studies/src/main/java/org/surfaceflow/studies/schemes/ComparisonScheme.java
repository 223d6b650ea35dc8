package org.surfaceflow.studies.schemes;

import org.surfaceflow.geometry.Surface;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;
import org.surfaceflow.studies.tracing.Tracer;

/**
 * The schemes for surface diffusion that the paper compares with. Their tangential motion is whatever the curvature
 * identity implies, with no reference surface.
 */
public enum ComparisonScheme {
    /** Barrett, Garcke and Nürnberg (2008): linear and of first order; the area falls, and the volume drifts. */
    BGN("BGN"),
    /** Garcke, Jiang, Su and Zhang (arXiv 2408.13443): BGN with multipliers for the area law and the volume. */
    SP_EULER("SP-Euler"),
    /** The same at second order, with the matrices on the result of a BGN half step. */
    SP_CN("SP-CN");

    /** About how many of our steps take as long as one of these; SP-CN solves twice. */
    private static final double COST = 10;

    private final String label;

    ComparisonScheme(String label) {
        this.label = label;
    }

    public Job<Trace> job(Tracer tracer, Schedule schedule) {
        return tracer.job(label, schedule, this == SP_CN ? 2 * COST : COST, () -> run(tracer.start(), schedule));
    }

    Trace run(Surface start, Schedule schedule) {
        return new SchemeRun(this, start, schedule).run(new Trace(label, schedule.pictureTimes()));
    }
}
