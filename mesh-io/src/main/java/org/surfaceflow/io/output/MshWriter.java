package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.PhysicalGroups;

/** Gmsh's text of version 2.2, which more programs read than any other, with physical groups and data. */
public final class MshWriter {
    private final Surface surface;
    private final MeshOutput out;
    private final Omissions omissions;

    /** The fields with each triangle's first physical group, its second, and so on. */
    private final List<SurfaceField> groups = new ArrayList<>();

    private final @Nullable SurfaceField entities;

    /** The triangle of each element, and its group. A triangle is listed once for each group that it is in. */
    private final int[] triangles;

    private final int[] groupOf;

    public MshWriter(Surface surface, OutputStream bytes, Omissions omissions) {
        this.surface = surface;
        this.omissions = omissions;
        out = new MeshOutput(surface, bytes);
        entities = labels(FieldNames.ENTITY).orElse(null);
        Optional<SurfaceField> next = labels(
                FieldNames.PHYSICAL_GROUP,
                FieldNames.PHYSICAL_VOLUME,
                FieldNames.SOLID,
                FieldNames.GROUP,
                FieldNames.OBJECT,
                FieldNames.MATERIAL);
        for (; next.isPresent(); next = labels(PhysicalGroups.fieldName(2, groups.size()))) {
            omissions.wroteAs(next.get(), PhysicalGroups.fieldName(2, groups.size()));
            groups.add(next.get());
        }
        IntStream.Builder listed = IntStream.builder();
        IntStream.Builder listedGroups = IntStream.builder();
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            for (int rank = 0; rank < Math.max(1, groups.size()); rank++) {
                int group = groups.isEmpty() ? 1 : (int) groups.get(rank).value(triangle, 0);
                if (rank == 0 || group != 0) {
                    listed.add(triangle);
                    listedGroups.add(group);
                }
            }
        }
        triangles = listed.build().toArray();
        groupOf = listedGroups.build().toArray();
    }

    private Optional<SurfaceField> labels(String... names) {
        return FieldNames.labelsOnTriangles(omissions.fields, names);
    }

    public void write() throws IOException {
        out.line("$MeshFormat\n2.2 0 8\n$EndMeshFormat"
                + omissions
                        .takeSpace()
                        .map(note -> "\n$Comments\n" + note + "\n$EndComments")
                        .orElse(""));
        writeNames();
        out.line("$Nodes\n" + surface.vertexCount());
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            out.text.append(vertex + 1).append(' ');
            out.position(vertex);
            out.line("");
        }
        out.line("$EndNodes");
        writeElements();
        for (SurfaceField field : omissions.fields) {
            boolean isData = field.place() == Place.VERTEX || field.place() == Place.TRIANGLE;
            if (isData && !groups.contains(field) && !field.equals(entities)) {
                writeData(field);
            }
        }
        out.flush();
    }

    private void writeNames() throws IOException {
        Set<String> lines = new LinkedHashSet<>();
        for (SurfaceField field : omissions.fields) {
            int dimension = groups.contains(field) ? 2 : PhysicalGroups.dimensionOf(field.name());
            if (dimension > 0) {
                field.labelNames().forEach((label, name) -> lines.add(dimension + " " + label + " " + quoted(name)));
            }
        }
        if (!lines.isEmpty()) {
            out.line("$PhysicalNames\n" + lines.size() + "\n" + String.join("\n", lines) + "\n$EndPhysicalNames");
        }
    }

    /** Gmsh keeps groups by geometric entity, so a triangle without an entity gets one for its first group. */
    private void writeElements() throws IOException {
        long largest = 0;
        if (entities != null) {
            largest = (long) Arrays.stream(entities.values()).max().orElseThrow();
            omissions.wrote(entities);
        }
        long ungrouped = Arrays.stream(groupOf).max().orElseThrow() + 1L;
        out.line("$Elements\n" + triangles.length);
        long entity = 0;
        for (int element = 0; element < triangles.length; element++) {
            int triangle = triangles[element];
            if (element == 0 || triangle != triangles[element - 1]) {
                entity = entities == null ? 0 : (long) entities.value(triangle, 0);
                entity = entity > 0 ? entity : largest + (groupOf[element] == 0 ? ungrouped : groupOf[element]);
            }
            out.text
                    .append(element + 1)
                    .append(" 2 2 ")
                    .append(groupOf[element])
                    .append(' ')
                    .append(entity);
            out.triangle(triangle, 1);
            out.line("");
        }
        out.line("$EndElements");
    }

    /** Gmsh knows scalars, vectors and tensors. Any other field is written component by component. */
    private void writeData(SurfaceField field) throws IOException {
        boolean onNodes = field.place() == Place.VERTEX;
        String section = onNodes ? "NodeData" : "ElementData";
        int items = onNodes ? surface.vertexCount() : triangles.length;
        int width = field.components() == 3 || field.components() == 9 ? field.components() : 1;
        for (int first = 0; first < field.components(); first += width) {
            String name = width == field.components() ? field.name() : field.name() + "_" + first;
            out.line("$" + section + "\n1\n" + quoted(name) + "\n1\n0\n3\n0\n" + width + "\n" + items);
            for (int item = 0; item < items; item++) {
                out.text.append(item + 1);
                for (int component = first; component < first + width; component++) {
                    double value = field.value(onNodes ? item : triangles[item], component);
                    if (!field.storage().isReal() || (field.hasLabels() && value == (long) value)) {
                        out.text.append(' ').append(Math.round(value));
                    } else {
                        out.text.append(' ').append(value);
                    }
                }
                out.line("");
            }
            out.line("$End" + section);
        }
        if (PhysicalGroups.dimensionOf(field.name()) > 0) {
            omissions.wrote(field);
        } else {
            omissions.wroteValues(field);
        }
    }

    private static String quoted(String name) {
        return "\"" + FieldNames.printable(name).replace('"', '\'') + "\"";
    }
}
