package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.List;

/** The totals of a run so far. */
record Ledger(double initialArea, double initialVolume, long iterations, long nanos, List<Event> events) {
    Ledger plusWork(int moreIterations, long moreNanos) {
        return new Ledger(initialArea, initialVolume, iterations + moreIterations, nanos + moreNanos, events);
    }

    Ledger plus(Event event) {
        List<Event> more = new ArrayList<>(events);
        more.add(event);
        return new Ledger(initialArea, initialVolume, iterations, nanos, List.copyOf(more));
    }
}
