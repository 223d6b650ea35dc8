package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.Trial;
import org.surfaceflow.geometry.Surface;

/** What step control has done, or asks the run to do. */
public sealed interface Outcome {
    /** A step to {@code time} was accepted; the iterations include those of rejected attempts. */
    record Taken(Trial.Solved trial, Surface surface, int number, double time, int iterations) implements Outcome {}

    /** Steps are still accepted, but so short that a new mesh is worth trying. */
    record Slow() implements Outcome {}

    record AtRest() implements Outcome {}

    record Blocked(Rejection rejection, Recovery recovery) implements Outcome {}
}
