package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.geometry.fields.Locator;
import org.surfaceflow.geometry.fields.Sheet;

/**
 * How far a run has come, and why it stopped. Immutable.
 *
 * @param status whether the run has ended, and why
 * @param message the reason in a sentence; after a failure, with the place and what may help
 * @param last the last good step, with its measures
 * @param wall the wall, if the run has one
 * @param initialArea the area at the start
 * @param initialVolume the volume at the start
 * @param iterations those of all steps
 * @param steppingSeconds the wall time of all stepping, with ordering and factoring but without observers
 * @param events the singular moments, in order
 * @param warnings what the user should know about the run, such as bodies that touch in the input
 * @param flow the flow's name
 * @param parameters all of the flow's parameters, as text
 * @param solver the back end's name
 * @param settings those in force, for the record. Each value is a {@link String} or a finite {@link Number}.
 */
public record Result(
        Status status,
        String message,
        Step last,
        Optional<Wall> wall,
        double initialArea,
        double initialVolume,
        long iterations,
        double steppingSeconds,
        List<Event> events,
        List<String> warnings,
        String flow,
        Map<String, String> parameters,
        String solver,
        Map<String, Object> settings) {
    Result(Ending ending, Plan plan, Step last, Totals totals, List<String> verdicts) {
        this(
                ending.status(),
                ending.message(),
                last,
                Optional.ofNullable(plan.wall()),
                totals.initialArea,
                totals.initialVolume,
                totals.iterations,
                totals.nanos / 1e9,
                List.copyOf(totals.events),
                Stream.concat(totals.warnings.stream(), verdicts.stream()).toList(),
                plan.model().flowName(),
                plan.model().parameters(),
                plan.model().solver().name(),
                Collections.unmodifiableMap(plan.describe()));
    }

    /** Builds the last good surface, with the input's fields. */
    public Surface surface() {
        return last.surface();
    }

    /**
     * Builds that surface with two more fields on its vertices: {@code mean_curvature}, and {@code distance_from_input}
     * unless the run stems from a checkpoint without its input. A field of the input with such a name gets {@code input_} before it.
     */
    public Surface measuredSurface() {
        Surface surface = surface();
        Surface input = last.trail().input();
        return measured(
                surface,
                last.meanCurvature(),
                input == null ? null : new Locator(Sheet.of(input)).distancesOf(surface));
    }

    static Surface measured(Surface surface, double[] curvatures, double @Nullable [] distances) {
        List<SurfaceField> computed = new ArrayList<>();
        computed.add(SurfaceField.of(FieldNames.CURVATURE, SurfaceField.Place.VERTEX, curvatures));
        if (distances != null) {
            computed.add(SurfaceField.of(FieldNames.DISTANCE, SurfaceField.Place.VERTEX, distances));
        }
        return FieldNames.adding(surface, computed);
    }

    @Override
    public String toString() {
        return status.label() + ": " + message;
    }
}
