package org.surfaceflow.studies.schemes;

import org.surfaceflow.geometry.Surface;

/**
 * A comparison scheme's surface at its start or after a step.
 *
 * @param step how many steps have been taken
 * @param time the time
 * @param surface the surface
 * @param solves the substitutions that this step took, each in 4n unknowns
 * @param factorizations the factorisations that it took
 */
public record Sample(int step, double time, Surface surface, int solves, int factorizations) {}
