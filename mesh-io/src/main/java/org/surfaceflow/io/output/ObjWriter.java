package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;

/** OBJ, with the colours of vertices, normals, texture coordinates, objects, groups and materials. */
public final class ObjWriter {
    private record TexturePoint(double u, double v) {}

    private final Surface surface;
    private final MeshOutput out;
    private final Omissions omissions;

    /** The fields of labels, by the statement that names each run of faces. */
    private final Map<String, SurfaceField> labels = new LinkedHashMap<>();

    public ObjWriter(Surface surface, OutputStream bytes, Omissions omissions) {
        this.surface = surface;
        this.omissions = omissions;
        out = new MeshOutput(surface, bytes);
        choose("o", FieldNames.OBJECT);
        choose("g", FieldNames.GROUP, FieldNames.PHYSICAL_GROUP, FieldNames.SOLID, FieldNames.PHYSICAL_VOLUME);
        choose("usemtl", FieldNames.MATERIAL);
        choose("s", FieldNames.SMOOTHING_GROUP);
    }

    private void choose(String statement, String... names) {
        FieldNames.labelsOnTriangles(omissions.fields, names).ifPresent(field -> labels.put(statement, field));
    }

    public void write() throws IOException {
        labels.values().forEach(omissions::wrote);
        out.text.append(omissions.takeSpace().map(note -> "# " + note + "\n").orElse(""));
        for (String library :
                labels.containsKey("usemtl") ? omissions.takeFiles(labels.get("usemtl")) : List.<String>of()) {
            out.line("mtllib " + library);
        }
        writeVertices();
        int[] texturePoints = writeTexturePoints();
        Place normals = writeNormals();
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            writeLabels(triangle);
            int first = 3 * triangle;
            boolean textured = texturePoints.length > 0
                    && Arrays.stream(texturePoints, first, first + 3).allMatch(point -> point > 0);
            out.text.append('f');
            for (int corner = first; corner < first + 3; corner++) {
                out.text.append(' ').append(out.corners[corner] + 1);
                if (textured) {
                    out.text.append('/').append(texturePoints[corner]);
                }
                if (normals != null) {
                    out.text
                            .append(textured ? "/" : "//")
                            .append(1 + (normals == Place.VERTEX ? out.corners[corner] : triangle));
                }
            }
            out.line("");
        }
        out.flush();
    }

    private void writeVertices() throws IOException {
        Colours colours = omissions.takeColours(Place.VERTEX).orElse(null);
        int channels = colours == null ? 0 : colours.areOpaque() ? 3 : 4;
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            out.text.append("v ");
            out.position(vertex);
            for (int channel = 0; colours != null && channel < channels; channel++) {
                out.text.append(' ').append(colours.share(vertex, channel));
            }
            out.line("");
        }
    }

    /** Returns what the normals belong to, if there are any. */
    private @Nullable Place writeNormals() throws IOException {
        Channels normals = Channels.of(omissions.fields, Place.VERTEX, Role.NORMAL)
                .or(() -> Channels.of(omissions.fields, Place.TRIANGLE, Role.NORMAL))
                .orElse(null);
        if (normals == null) {
            return null;
        }
        normals.fields().forEach(omissions::wrote);
        for (int item = 0; item < normals.first().count(); item++) {
            out.text.append("vn");
            // Other programs keep no more digits, and half as many are much quicker to write.
            for (int axis = 0; axis < 3; axis++) {
                out.text.append(' ').append((float) normals.value(item, axis));
            }
            out.line("");
        }
        return normals.first().place();
    }

    /** Returns each corner's point, from 1, or 0 if it has none. Without a texture the array is empty. */
    private int[] writeTexturePoints() throws IOException {
        Channels channels = Channels.of(omissions.fields, Place.CORNER, Role.TEXTURE)
                .or(() -> Channels.of(omissions.fields, Place.VERTEX, Role.TEXTURE))
                .orElse(null);
        if (channels == null) {
            return new int[0];
        }
        channels.fields().forEach(omissions::wrote);
        SurfaceField texture =
                channels.first().place() == Place.CORNER ? channels.first() : channels.onCorners(out.corners);
        Map<TexturePoint, Integer> numbers = new LinkedHashMap<>();
        int[] points = new int[out.corners.length];
        for (int corner = 0; corner < points.length; corner++) {
            TexturePoint point = new TexturePoint(texture.value(corner, 0), texture.value(corner, 1));
            if (Double.isFinite(point.u() + point.v())) {
                points[corner] = numbers.computeIfAbsent(point, unseen -> numbers.size() + 1);
            }
        }
        for (TexturePoint point : numbers.keySet()) {
            out.line("vt " + point.u() + " " + point.v());
        }
        return points;
    }

    private void writeLabels(int triangle) throws IOException {
        for (Map.Entry<String, SurfaceField> entry : labels.entrySet()) {
            int label = (int) entry.getValue().value(triangle, 0);
            if (label != (triangle == 0 ? 0 : (int) entry.getValue().value(triangle - 1, 0))) {
                String none = entry.getKey().equals("s") ? "off" : "";
                String name =
                        entry.getValue().labelNames().getOrDefault(label, label == 0 ? none : Integer.toString(label));
                // Other programs take a last backslash to continue the line.
                out.line(entry.getKey() + " " + FieldNames.printable(name).replaceFirst("\\\\$", "/"));
            }
        }
    }
}
