package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.geometry.fields.Locator;
import org.surfaceflow.geometry.fields.Sheet;

/** How far a run has come, and why it stopped. Immutable. */
public final class Result {
    private final Ending ending;
    private final Model model;
    private final Map<String, Object> settings;
    private final Step last;
    private final @Nullable Wall wall;
    private final Totals totals;

    Result(Ending ending, Model model, Map<String, Object> settings, @Nullable Wall wall, Step last, Totals totals) {
        this.wall = wall;
        this.ending = ending;
        this.model = model;
        this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        this.last = last;
        this.totals = totals;
    }

    /** Returns whether the run has ended, and why. */
    public Status status() {
        return ending.status();
    }

    /** Returns the reason in a sentence; after a failure, with the place and what may help. */
    public String message() {
        return ending.message();
    }

    /** Returns the last good step, with its measures. */
    public Step last() {
        return last;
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

    /** Returns the wall, if the run has one. */
    public Optional<Wall> wall() {
        return Optional.ofNullable(wall);
    }

    /** Returns the area at the start. */
    public double initialArea() {
        return totals.initialArea();
    }

    /** Returns the volume at the start. */
    public double initialVolume() {
        return totals.initialVolume();
    }

    /** Returns the iterations of all steps. */
    public long iterations() {
        return totals.iterations();
    }

    /** Returns the wall time of all stepping, with ordering and factoring but without observers. */
    public double steppingSeconds() {
        return totals.nanos() / 1e9;
    }

    /** Returns the singular moments, in order. */
    public List<Event> events() {
        return totals.events();
    }

    /** Returns what the user should know about the run, such as bodies that touch in the input. */
    public List<String> warnings() {
        return totals.warnings();
    }

    /** Returns the flow's name. */
    public String flow() {
        return model.flowName();
    }

    /** Returns all of the flow's parameters, as text. */
    public Map<String, String> parameters() {
        return model.parameters();
    }

    /** Returns the back end's name. */
    public String solver() {
        return model.solver().name();
    }

    /** Returns the settings in force, for the record. Each value is a {@link String} or a finite {@link Number}. */
    public Map<String, Object> settings() {
        return settings;
    }

    @Override
    public String toString() {
        return status().label() + ": " + message();
    }
}
