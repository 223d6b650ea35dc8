package org.surfaceflow.discretization.elements;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Species;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;

/**
 * How much of each species the vertices hold. That stays as it is when they are displaced.
 *
 * @param values for each vertex in turn, a value for each name
 */
@SuppressWarnings("ArrayRecordComponent")
public record Amounts(List<String> names, double[] values) {
    static final Amounts NONE = new Amounts(List.of(), new double[0]);

    public static Amounts of(List<String> names, double[] concentrations, double[] mass) {
        double[] values = new double[concentrations.length];
        Arrays.setAll(values, k -> concentrations[k] * mass[k / names.size()]);
        return new Amounts(names, values);
    }

    public static List<String> namesOf(Flow flow) {
        return flow.species().stream().map(Species::name).toList();
    }

    /** Returns the concentrations with which a flow starts on a surface, in the order of a mesh and of {@link #values}. */
    public static double[] startOf(Flow flow, Surface surface, OrderedMesh mesh) {
        List<SurfaceField> fields =
                flow.species().stream().map(species -> species.startOn(surface)).toList();
        double[] values = new double[fields.size() * mesh.vertexCount];
        Arrays.setAll(values, k -> fields.get(k % fields.size()).value(k / fields.size(), 0));
        return mesh.fromOriginal(values);
    }

    /** Returns the amounts on a surface that has the same concentrations everywhere. */
    public static Amounts uniform(Flow flow, double[] concentrations, double[] mass) {
        double[] values = new double[concentrations.length * mass.length];
        Arrays.setAll(values, k -> concentrations[k % concentrations.length]);
        return of(namesOf(flow), values, mass);
    }
}
