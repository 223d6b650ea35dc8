package org.surfaceflow.simulation;

import org.surfaceflow.geometry.Vector3;

/**
 * A singular moment of a run.
 *
 * @param kind what happened
 * @param time when
 * @param position where, in the input's coordinates
 */
public record Event(Kind kind, double time, Vector3 position) {
    /** What happened. */
    public enum Kind {
        /** A neck or a hole closed. */
        PINCH_OFF,
        /** A body shrank to nothing. */
        VANISHED,
        /** The surface met itself or another body. */
        CONTACT,
        /** Two sheets were joined from outside, or a body took in a speck. */
        MERGE,
        /** A wall that had thinned to nothing was opened. */
        PUNCTURE,
        /** The surface reached the wall away from a rim. */
        TOUCHDOWN;

        /** Returns the name as files have it, such as {@code pinch-off}. */
        public String label() {
            return Text.label(this);
        }
    }

    @Override
    public String toString() {
        return kind.label() + " at t = " + Text.number(time) + " near " + position;
    }
}
