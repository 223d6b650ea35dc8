package org.surfaceflow.testkit;

import static org.surfaceflow.testkit.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Species;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;

/** What the species of a flow must pass. */
record SpeciesChecks(Flow flow) {
    /** Of the largest concentration. */
    private static final double CHANGE = 1e-6;

    /** Gives a surface the species' fields, so that they go with it wherever it is moved. */
    Surface coated(Surface surface) {
        return surface.withFields(
                flow.species().stream().map(species -> start(species, surface)).toList());
    }

    /** A species that has no formula gets values around a half. */
    private static SurfaceField start(Species species, Surface surface) {
        try {
            return species.startOn(surface);
        } catch (IllegalArgumentException noFormula) {
            return species.startingAt(place -> 0.5 + 0.2 * Math.sin(place.x() + 2 * place.z()))
                    .startOn(surface);
        }
    }

    /** Lets the species of a coated surface diffuse and react for a moment, while it stands still. */
    void requireFallingEnergy(Surface surface) {
        FlowValues before = new FlowValues(flow, surface);
        List<double[]> rates = flow.species().stream().map(before::rates).toList();
        double largest = surface.fields().stream()
                .mapToDouble(field -> Checks.largest(field.values()))
                .max()
                .orElseThrow();
        double fastest = rates.stream().mapToDouble(Checks::largest).reduce(Double.MIN_NORMAL, Math::max);
        Surface later = surface;
        for (int k = 0; k < rates.size(); k++) {
            SurfaceField field = surface.fields().get(k);
            double[] values = field.values(), rate = rates.get(k);
            Arrays.setAll(values, vertex -> values[vertex] + CHANGE * largest * (rate[vertex] / fastest));
            later = later.withField(field.withValues(values));
        }
        double rise = new FlowValues(flow, later).energy - before.energy;
        require(
                rise <= 1e-11 * Math.abs(before.energy),
                "The species raise the energy as they diffuse and react. Make its density convex in them, or declare the flow driven().");
    }

    /** Returns the time in which the reactions answer a small change of the concentrations; infinite without any. */
    double timeScale(Surface surface) {
        FlowValues before = new FlowValues(flow, surface);
        double fastest = 0;
        for (SurfaceField field : surface.fields()) {
            double change = CHANGE * Checks.largest(field.values());
            FlowValues after = new FlowValues(
                    flow,
                    surface.withField(field.withValues(
                            Arrays.stream(field.values()).map(c -> c + change).toArray())));
            Species species = flow.species().get(surface.fields().indexOf(field));
            double[] first = before.rates(species), second = after.rates(species);
            Arrays.setAll(second, vertex -> second[vertex] - first[vertex]);
            fastest = change > 0 && species.reaction().isPresent()
                    ? Math.max(fastest, Checks.largest(second) / change)
                    : fastest;
        }
        return 1 / fastest;
    }
}
