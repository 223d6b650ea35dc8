package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.geometry.fields.Textures;
import org.surfaceflow.io.input.NumberType;

/** Binary PLY, with a property for each component of a field. */
public final class PlyWriter {
    /** Readers take these for the mesh itself. */
    private static final String RESERVED = "(?i)[xyz]|n[xyz]|vertex_ind(ex|ices)";

    private record Property(String name, Storage storage, IntToDoubleFunction values) {}

    private final Surface surface;
    private final MeshOutput out;
    private final Omissions omissions;

    public PlyWriter(Surface surface, OutputStream bytes, Omissions omissions) {
        this.surface = surface;
        this.omissions = omissions;
        out = new MeshOutput(surface, bytes);
    }

    public void write() throws IOException {
        List<Property> ofVertices = properties(Place.VERTEX);
        List<Property> ofFaces = properties(Place.TRIANGLE);
        SurfaceField texture = surface.fields().stream()
                .filter(Textures::isOnCorners)
                .findFirst()
                .orElse(null);
        out.line("ply\nformat binary_little_endian 1.0");
        for (SurfaceField field : texture == null ? Textures.onVertices(surface.fields()) : List.of(texture)) {
            for (String image : field.files()) {
                out.line("comment TextureFile " + FieldNames.printable(image));
            }
        }
        out.line("element vertex " + surface.vertexCount()
                + "\nproperty double x\nproperty double y\nproperty double z");
        declare(ofVertices);
        out.line("element face " + surface.triangleCount() + "\nproperty list uchar int vertex_indices");
        if (texture != null) {
            out.line("property list uchar float " + FieldNames.TEXTURE);
            omissions.wrote(texture);
        }
        declare(ofFaces);
        out.line("end_header");
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            for (int axis = 0; axis < 3; axis++) {
                out.room(Double.BYTES).putDouble(out.positions[3 * vertex + axis]);
            }
            put(ofVertices, vertex);
        }
        for (int at = 0; at < out.corners.length; at += 3) {
            ByteBuffer face = out.room(2 + 3 * Integer.BYTES + 6 * Float.BYTES).put((byte) 3);
            face.putInt(out.corners[at]).putInt(out.corners[at + 1]).putInt(out.corners[at + 2]);
            if (texture != null) {
                face.put((byte) 6);
                for (int i = 0; i < 6; i++) {
                    face.putFloat((float) texture.value(at + i / 2, i % 2));
                }
            }
            put(ofFaces, at / 3);
        }
        out.flush();
    }

    private List<Property> properties(Place place) {
        List<SurfaceField> fields = surface.fields().stream()
                .filter(field -> field.place() == place)
                .toList();
        Optional<Colours> found = Colours.of(surface, place);
        List<SurfaceField> colours = found.map(Colours::fields).orElse(List.of());
        Map<String, Property> properties = new LinkedHashMap<>();
        for (SurfaceField field : fields) {
            // Viewers want bytes, and text formats give shares.
            boolean toBytes = colours.contains(field)
                    && field.storage() == Storage.DOUBLE
                    && Arrays.stream(field.values()).allMatch(value -> value >= 0 && value <= 255);
            double scale = toBytes ? 255 / found.orElseThrow().full() : 1;
            for (int k = 0; k < field.components(); k++) {
                int component = k;
                String wanted = field.components() == 1
                        ? field.name()
                        : colours.contains(field) ? Colours.CHANNELS.get(k) : field.name() + "_" + k;
                String name = wanted.replaceAll("[^!-~]|[#\\\\]", "_");
                while (name.matches(RESERVED) || properties.containsKey(name)) {
                    name += "_";
                }
                if (!name.equals(wanted)) {
                    omissions.renamed(wanted, name);
                }
                properties.put(
                        name,
                        new Property(
                                name,
                                toBytes ? Storage.BYTE : field.storage(),
                                item -> scale * field.value(item, component)));
            }
        }
        omissions.wroteValues(fields);
        return List.copyOf(properties.values());
    }

    private void declare(List<Property> properties) throws IOException {
        for (Property property : properties) {
            String type = property.storage() == Storage.BYTE
                    ? "uchar"
                    : property.storage().name().toLowerCase(Locale.ROOT);
            out.line("property " + type + " " + property.name());
        }
    }

    private void put(List<Property> properties, int item) throws IOException {
        for (Property property : properties) {
            NumberType.of(property.storage())
                    .put(out.room(Double.BYTES), property.values().applyAsDouble(item));
        }
    }
}
