package org.surfaceflow.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.simulation.Event.Kind;

/**
 * Says what the changes of topology in a new mesh, which is the step {@code last}, mean for a run.
 *
 * @param girth that of a neck which is cut
 */
record EventRules(Plan plan, Step last, List<Event> earlier, double girth) {
    /** Of the energy. An area rises by a tenth of this at most; a bending energy by more, with each new neck. */
    private static final double COSTLY = 0.01;

    /** Returns the events that are to be reported. */
    List<Event> newsOf(List<TopologyChange> changes) {
        return changes.stream()
                .map(this::eventOf)
                .filter(event -> !continuesABreak(event))
                .toList();
    }

    Optional<Ending> endingAfter(List<TopologyChange> changes, double energyBefore) {
        Endings endings = new Endings(plan, last);
        boolean costly = last.energy() - energyBefore > COSTLY * Math.abs(energyBefore);
        for (TopologyChange change : changes) {
            Event event = eventOf(change);
            if (event.kind() == Kind.PINCH_OFF
                    ? !plan.settings().cuts()
                    : event.kind() == Kind.TOUCHDOWN && !plan.settings().merges()) {
                return Optional.of(endings.singularity(event.kind(), change.place()));
            } else if (costly && joinsAgain(event)) {
                return Optional.of(endings.cycling(change.place()));
            }
        }
        return Optional.empty();
    }

    private Event eventOf(TopologyChange change) {
        return new Event(
                Kind.valueOf(change.kind().name()),
                last.time(),
                plan.placement().toUser(change.place()));
    }

    /** A bridge may lift off the wall in one change of mesh, and part in the next. That is one break. */
    private boolean continuesABreak(Event event) {
        double since = event.time()
                - plan.times(Math.sqrt(last.area() / (4 * Math.PI))).natural(girth / 2);
        return plan.wall() != null
                && event.kind() == Kind.PINCH_OFF
                && near(event, girth / 2).anyMatch(other -> other.kind() == Kind.PINCH_OFF && other.time() > since);
    }

    /** A flow that closes each opening, and presses the sheets together again, lives on the energy of the surgery. */
    private boolean joinsAgain(Event event) {
        return joins(event)
                && near(event, girth)
                        .dropWhile(other -> !joins(other))
                        .anyMatch(other -> other.kind() == Kind.PINCH_OFF);
    }

    private static boolean joins(Event event) {
        return event.kind() == Kind.MERGE || event.kind() == Kind.PUNCTURE;
    }

    private Stream<Event> near(Event event, double distance) {
        return earlier.stream()
                .filter(other -> other.position().minus(event.position()).length() < distance);
    }
}
