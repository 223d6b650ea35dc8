package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.geometry.fields.Textures;

/** OBJ, with the colours of vertices, texture coordinates, objects, groups and materials. */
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
        choose("g", FieldNames.GROUP, FieldNames.PHYSICAL_GROUP);
        choose("usemtl", FieldNames.MATERIAL);
    }

    private void choose(String statement, String... names) {
        FieldNames.labelsOnTriangles(surface, names).ifPresent(field -> labels.put(statement, field));
    }

    public void write() throws IOException {
        labels.values().forEach(omissions::wrote);
        for (String library :
                labels.containsKey("usemtl") ? labels.get("usemtl").files() : List.<String>of()) {
            out.line("mtllib " + FieldNames.printable(library));
        }
        writeVertices();
        int[] texturePoints = writeTexturePoints();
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
            }
            out.line("");
        }
        out.flush();
    }

    private void writeVertices() throws IOException {
        Colours colours = Colours.of(surface, Place.VERTEX).orElse(null);
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            out.text.append("v ");
            out.position(vertex);
            for (int channel = 0; colours != null && channel < 3; channel++) {
                out.text.append(' ').append(colours.share(vertex, channel));
            }
            out.line("");
        }
        omissions.wroteValues(colours == null ? List.of() : colours.fields());
    }

    /** Returns each corner's point, from 1, or 0 if it has none. Without a texture the array is empty. */
    private int[] writeTexturePoints() throws IOException {
        List<SurfaceField> parts = Textures.onVertices(surface.fields());
        SurfaceField texture = surface.fields().stream()
                .filter(Textures::isOnCorners)
                .findFirst()
                .orElse(null);
        if (texture == null && parts.isEmpty()) {
            return new int[0];
        }
        omissions.wroteValues(texture == null ? parts : List.of(texture));
        texture = texture == null ? Textures.onCorners(parts, out.corners) : texture;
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
                String name =
                        entry.getValue().labelNames().getOrDefault(label, label == 0 ? "" : Integer.toString(label));
                // Other programs take a last backslash to continue the line.
                out.line(entry.getKey() + " " + FieldNames.printable(name).replaceFirst("\\\\$", "/"));
            }
        }
    }
}
