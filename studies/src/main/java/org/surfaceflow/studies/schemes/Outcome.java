package org.surfaceflow.studies.schemes;

/**
 * How a comparison scheme ended.
 *
 * @param finished whether it reached the end time
 * @param message when it dropped the area law, or why it stopped
 */
public record Outcome(boolean finished, String message) {}
