package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.Trial;
import org.surfaceflow.geometry.Surface;

/** What step control has done, or asks the run to do. */
public sealed interface Outcome {
    /**
     * A step to {@code time} was accepted.
     *
     * @param iterations with those of rejected attempts
     * @param hindered whether something below the resolution has shortened it, or has been folded over
     */
    record Taken(Trial.Solved trial, Surface surface, int number, double time, int iterations, boolean hindered)
            implements Outcome {}

    /** The surface rests. If a perturbation would grow, at this positive rate, nothing moves it off. */
    record AtRest(double growthRate) implements Outcome {}

    /** How the run gets on. */
    enum Pace implements Outcome {
        NORMAL,
        /** The surface hardly moves any more. */
        STILL,
        /** It is to come to rest, and travels on at a steady speed. */
        DRIFTING,
        /** Steps are still accepted, but so short that a new mesh is worth trying. */
        SLOW,
        CRAWLING
    }

    /** No step can be taken, though so many new meshes have lately been made for that reason. */
    record Blocked(Rejection rejection, Recovery recovery, int meshesTried) implements Outcome {}
}
