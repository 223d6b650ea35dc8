package org.surfaceflow.simulation;

/** A status with its reason. */
record Ending(Status status, String message) {
    static final Ending NOT_YET = new Ending(Status.RUNNING, "The run is under way.");
}
