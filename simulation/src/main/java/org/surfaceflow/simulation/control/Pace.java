package org.surfaceflow.simulation.control;

/** How the run gets on. */
public enum Pace {
    NORMAL,
    /** The surface hardly moves any more. */
    STILL,
    /** It is to come to rest, and travels on. */
    DRIFTING,
    SLOW,
    CRAWLING
}
