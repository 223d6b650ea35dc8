package org.surfaceflow.cli;

import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Status;

/** How a job ended: as its result says, unless something outside the simulation stopped it. */
record Outcome(Status status, String message, Result result, int meshChanges) {
    static Outcome of(Result result, int meshChanges) {
        return new Outcome(result.status(), OptionHints.addTo(result.message()), result, meshChanges);
    }
}
