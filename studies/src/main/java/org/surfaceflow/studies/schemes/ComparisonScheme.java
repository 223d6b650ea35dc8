package org.surfaceflow.studies.schemes;

import java.util.function.Consumer;
import org.surfaceflow.geometry.Surface;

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

    private final String label;

    ComparisonScheme(String label) {
        this.label = label;
    }

    /** Returns the name that the paper uses. */
    public String label() {
        return label;
    }

    /** Steps through the times T (m / steps)^grading, iterating until no coordinate moves by the tolerance. */
    public Outcome run(
            Surface start, double endTime, int steps, double grading, double tolerance, Consumer<Sample> observer) {
        return new SchemeRun(this, start, tolerance).run(endTime, steps, grading, observer);
    }
}
