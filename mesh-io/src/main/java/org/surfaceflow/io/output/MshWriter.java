package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldNames;

/** Gmsh's text of version 2.2, which more programs read than any other, with physical groups and data. */
public final class MshWriter {
    private final Surface surface;
    private final MeshOutput out;
    private final Omissions omissions;

    public MshWriter(Surface surface, OutputStream bytes, Omissions omissions) {
        this.surface = surface;
        this.omissions = omissions;
        out = new MeshOutput(surface, bytes);
    }

    public void write() throws IOException {
        SurfaceField groups = FieldNames.labelsOnTriangles(
                        surface, FieldNames.PHYSICAL_GROUP, FieldNames.PHYSICAL_VOLUME, FieldNames.GROUP)
                .orElse(null);
        out.line("$MeshFormat\n2.2 0 8\n$EndMeshFormat");
        if (groups != null && !groups.labelNames().isEmpty()) {
            out.line("$PhysicalNames\n" + groups.labelNames().size());
            for (Map.Entry<Integer, String> name : groups.labelNames().entrySet()) {
                out.line("2 " + name.getKey() + " " + quoted(name.getValue()));
            }
            out.line("$EndPhysicalNames");
        }
        out.line("$Nodes\n" + surface.vertexCount());
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            out.text.append(vertex + 1).append(' ');
            out.position(vertex);
            out.line("");
        }
        out.line("$EndNodes");
        writeElements(groups);
        for (SurfaceField field : surface.fields()) {
            if (field.equals(groups)) {
                omissions.wrote(field);
                if (!field.name().equals(FieldNames.PHYSICAL_GROUP)) {
                    omissions.renamed(field.name(), FieldNames.PHYSICAL_GROUP);
                }
            } else if (field.place() != Place.CORNER) {
                writeData(field);
            }
        }
        out.flush();
    }

    /** Gmsh keeps groups by geometric entity, so each group gets one of its own. Their numbers start at 1. */
    private void writeElements(@Nullable SurfaceField groups) throws IOException {
        long ungrouped =
                groups == null ? 1 : (long) Arrays.stream(groups.values()).max().orElseThrow() + 1;
        out.line("$Elements\n" + surface.triangleCount());
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            long group = groups == null ? 1 : (long) groups.value(triangle, 0);
            out.text
                    .append(triangle + 1)
                    .append(" 2 2 ")
                    .append(group)
                    .append(' ')
                    .append(group == 0 ? ungrouped : group);
            out.triangle(triangle, 1);
            out.line("");
        }
        out.line("$EndElements");
    }

    /** Gmsh knows scalars, vectors and tensors. Any other field is written component by component. */
    private void writeData(SurfaceField field) throws IOException {
        String section = field.place() == Place.VERTEX ? "NodeData" : "ElementData";
        int items = field.place() == Place.VERTEX ? surface.vertexCount() : surface.triangleCount();
        int width = field.components() == 3 || field.components() == 9 ? field.components() : 1;
        for (int first = 0; first < field.components(); first += width) {
            String name = width == field.components() ? field.name() : field.name() + "_" + first;
            out.line("$" + section + "\n1\n" + quoted(name) + "\n1\n0\n3\n0\n" + width + "\n" + items);
            for (int item = 0; item < items; item++) {
                out.text.append(item + 1);
                for (int component = first; component < first + width; component++) {
                    out.text.append(' ').append(field.value(item, component));
                }
                out.line("");
            }
            out.line("$End" + section);
        }
        omissions.wroteValues(List.of(field));
    }

    private static String quoted(String name) {
        return "\"" + FieldNames.printable(name).replace('"', '\'') + "\"";
    }
}
