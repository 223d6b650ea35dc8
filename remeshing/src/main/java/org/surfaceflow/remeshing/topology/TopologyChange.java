package org.surfaceflow.remeshing.topology;

import org.surfaceflow.geometry.Vector3;

/** A place where a new mesh has another topology than the old one. */
public record TopologyChange(Kind kind, Vector3 place) {
    /** What happened there. */
    public enum Kind {
        PINCH_OFF,
        VANISHED,
        MERGE,
        PUNCTURE,
        TOUCHDOWN
    }
}
