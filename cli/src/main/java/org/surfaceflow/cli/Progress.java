package org.surfaceflow.cli;

import java.util.OptionalDouble;
import org.surfaceflow.simulation.Step;

/** Shows how far a run has come. */
interface Progress extends AutoCloseable {
    Progress SILENT = new Progress() {};

    /** Starts the display; there is no end time when the run goes until equilibrium. */
    default void begin(OptionalDouble endTime) {}

    default void show(Step step) {}

    @Override
    default void close() {}
}
