package org.surfaceflow.io.data;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.repair.Repaired;

/** Pins the vertices or triangles that have some labels. */
public final class LabelPins {
    private LabelPins() {}

    /** Takes the choice as {@code FIELD=A,B}. Each label must be on the mesh. */
    public static Repaired applyTo(Repaired mesh, String choice) throws SyntaxException {
        Surface surface = mesh.surface();
        if (surface == null) {
            return mesh;
        }
        String name = choice.substring(0, choice.lastIndexOf('='));
        SurfaceField field = surface.field(name)
                .filter(found ->
                        (found.place() == Place.VERTEX || found.place() == Place.TRIANGLE) && found.components() == 1)
                .orElseThrow(() -> new SyntaxException("there is no field of labels '" + name
                        + "' to pin; the fields are "
                        + (FieldNames.data(surface).isEmpty() ? "none" : FieldNames.listed(FieldNames.data(surface)))));
        BitSet pins = new BitSet();
        for (String label : choice.substring(name.length() + 1).split(",", -1)) {
            BitSet vertices = verticesWith(numberOf(label.strip(), field), field, surface);
            if (vertices.isEmpty()) {
                throw new SyntaxException("nothing has the label '" + label + "' in the field '" + name + "' to pin");
            }
            pins.or(vertices);
        }
        return mesh.with(surface.pinning(vertex -> pins.get(vertex) || surface.isPinned(vertex)), List.of());
    }

    private static double numberOf(String label, SurfaceField field) {
        return field.labelNames().entrySet().stream()
                .filter(named -> named.getValue().equals(label))
                .mapToDouble(Map.Entry::getKey)
                .findFirst()
                .orElse(label.matches("[+-]?\\d+(\\.\\d*)?") ? Double.parseDouble(label) : Double.NaN);
    }

    private static BitSet verticesWith(double label, SurfaceField field, Surface surface) {
        int[] corners = surface.connectivity().corners();
        BitSet vertices = new BitSet();
        for (int corner = 0; corner < corners.length; corner++) {
            if (field.value(field.place() == Place.VERTEX ? corners[corner] : corner / 3, 0) == label) {
                vertices.set(corners[corner]);
            }
        }
        return vertices;
    }
}
