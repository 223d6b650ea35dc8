package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.simulation.checkpoint.Entries;

/** The totals of a run so far. */
final class Totals {
    final List<Event> events = new ArrayList<>();
    final Set<String> warnings = new LinkedHashSet<>();
    double initialArea;
    double initialVolume;
    long iterations;
    long nanos;

    void keep(Entries entries) {
        initialArea = entries.keep("initialArea", initialArea);
        initialVolume = entries.keep("initialVolume", initialVolume);
        iterations = entries.keep("iterations", iterations);
        nanos = entries.keep("nanos", nanos);
        entries.keep("warnings", String.join("\n", warnings)).lines().forEach(warnings::add);
        for (int i = 0; i < events.size() || entries.archive().has("event" + i + ".kind"); i++) {
            Archive saved = entries.archive().section("event" + i);
            if (i < events.size()) {
                Event event = events.get(i);
                saved.put("kind", event.kind().name()).put("time", event.time()).put("position", event.position());
            } else {
                events.add(new Event(
                        saved.choice("kind", Event.Kind.values()), saved.number("time"), saved.vector("position")));
            }
        }
    }
}
