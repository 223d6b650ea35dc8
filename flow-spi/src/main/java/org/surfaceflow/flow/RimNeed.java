package org.surfaceflow.flow;

/** What a flow needs where a surface ends or is pinned. Each asks for more than the one before. */
public enum RimNeed {
    /** A place, or a balance of tensions, as the area does.  */
    TENSION,
    /** A balance of moments too, as a bending energy does. Its gradient sets that balance at a rim. */
    MOMENT,
    /** No rim at all: the flow has a meaning only on closed surfaces. */
    CLOSED;

    RimNeed and(RimNeed other) {
        return compareTo(other) < 0 ? other : this;
    }
}
