package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.geometry.Vector3;

/** The totals of a run so far. */
record Totals(
        double initialArea,
        double initialVolume,
        long iterations,
        long nanos,
        List<Event> events,
        List<String> warnings) {
    Totals plusWork(int moreIterations, long moreNanos) {
        return new Totals(initialArea, initialVolume, iterations + moreIterations, nanos + moreNanos, events, warnings);
    }

    Totals plus(List<Event> more) {
        List<Event> all = Stream.concat(events.stream(), more.stream()).toList();
        return new Totals(initialArea, initialVolume, iterations, nanos, all, warnings);
    }

    Totals plusWarning(String warning) {
        List<String> more =
                Stream.concat(warnings.stream(), Stream.of(warning)).distinct().toList();
        return new Totals(initialArea, initialVolume, iterations, nanos, events, more);
    }

    void save(Archive archive) {
        archive.put("initialArea", initialArea)
                .put("initialVolume", initialVolume)
                .put("iterations", iterations)
                .put("nanos", nanos)
                .put("warnings", String.join("\n", warnings));
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            Vector3 at = event.position();
            archive.section("event" + i)
                    .put("kind", event.kind().name())
                    .put("time", event.time())
                    .put("position", new double[] {at.x(), at.y(), at.z()});
        }
    }

    static Totals restore(Archive archive) {
        List<Event> events = new ArrayList<>();
        while (archive.section("event" + events.size()).has("kind")) {
            Archive event = archive.section("event" + events.size());
            events.add(new Event(
                    Event.Kind.valueOf(event.text("kind")),
                    event.number("time"),
                    Vector3.at(event.numbers("position"), 0)));
        }
        return new Totals(
                archive.number("initialArea"),
                archive.number("initialVolume"),
                archive.get("iterations", Long.class),
                archive.get("nanos", Long.class),
                List.copyOf(events),
                archive.text("warnings").lines().toList());
    }
}
