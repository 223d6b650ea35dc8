package org.surfaceflow.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.input.NumberType;

/** Binary PLY, with a property for each component of a field. */
public final class PlyWriter {
    /** Readers take these for the mesh itself. */
    private static final String RESERVED = "(?i)[xyz]|vertex_ind(ex|ices)";

    /** A property, and what puts its value for an item. */
    private record Property(String name, NumberType type, ObjIntConsumer<ByteBuffer> packer) {}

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
        SurfaceField texture = Channels.of(omissions.fields, Place.CORNER, Role.TEXTURE)
                .map(Channels::first)
                .orElse(null);
        out.line("ply\nformat binary_little_endian 1.0"
                + omissions.takeSpace().map("\ncomment "::concat).orElse(""));
        for (String image : Optional.ofNullable(texture)
                .or(() -> Channels.of(omissions.fields, Place.VERTEX, Role.TEXTURE)
                        .map(Channels::first))
                .map(omissions::takeFiles)
                .orElse(List.of())) {
            out.line("comment TextureFile " + image);
        }
        out.line("element vertex " + surface.vertexCount()
                + "\nproperty double x\nproperty double y\nproperty double z");
        declare(ofVertices);
        out.line("element face " + surface.triangleCount() + "\nproperty list uchar int vertex_indices");
        // Programs expect this list in single precision, so only one that came as doubles stays so.
        boolean precise = texture != null && texture.storage() == Storage.DOUBLE;
        ObjIntConsumer<ByteBuffer> points =
                texture == null ? null : (precise ? NumberType.FLOAT64 : NumberType.FLOAT32).packer(texture);
        if (texture != null) {
            out.line("property list uchar " + (precise ? "double " : "float ") + FieldNames.TEXTURE);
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
            ByteBuffer face = out.room(2 + 3 * Integer.BYTES + 6 * Double.BYTES).put((byte) 3);
            face.putInt(out.corners[at]).putInt(out.corners[at + 1]).putInt(out.corners[at + 2]);
            if (points != null) {
                face.put((byte) 6);
                for (int i = 0; i < 6; i++) {
                    points.accept(face, 2 * at + i);
                }
            }
            put(ofFaces, at / 3);
        }
        out.flush();
    }

    private List<Property> properties(Place place) {
        Map<SurfaceField, Channels> channelsOf = new HashMap<>();
        for (Channels channels : Channels.all(omissions.fields)) {
            channels.fields().forEach(field -> channelsOf.put(field, channels));
        }
        Map<String, Property> properties = new LinkedHashMap<>();
        for (SurfaceField field : omissions.fields) {
            for (int k = 0; field.place() == place && k < field.components(); k++) {
                Channels channels = channelsOf.get(field);
                String wanted = field.components() == 1
                        ? field.name()
                        : channels != null ? Channels.names(channels.role()).get(k) : field.name() + "_" + k;
                String name = wanted.replaceAll("[^!-~]|[#\\\\]", "_");
                while (name.matches(RESERVED) || properties.containsKey(name)) {
                    name += "_";
                }
                omissions.renamed(wanted, name);
                properties.put(name, property(name, field, k, channels));
            }
            if (field.place() == place && field.isCoded() && field.storage() != Storage.TEXT) {
                omissions.wrote(field);
            } else if (field.place() == place) {
                omissions.wroteValues(field);
            }
        }
        return List.copyOf(properties.values());
    }

    private static Property property(String name, SurfaceField field, int component, @Nullable Channels channels) {
        if (channels != null && channels.role() == Role.COLOUR && field.storage() == Storage.UNTYPED) {
            Colours colours = Colours.of(channels);
            int channel = channels.fields().indexOf(field) + component;
            return new Property(name, NumberType.UINT8, (data, item) -> data.put((byte) colours.level(item, channel)));
        }
        NumberType own = NumberType.of(field.storage());
        // Whole numbers of 64 bits are an extension that few programs read.
        boolean narrows = (own == NumberType.INT64 || own == NumberType.UINT64)
                && !field.isCoded()
                && Arrays.stream(field.values()).allMatch(Storage.INT::holds);
        NumberType type = narrows ? NumberType.INT32 : own;
        ObjIntConsumer<ByteBuffer> packer = type.packer(field);
        return new Property(name, type, (data, item) -> packer.accept(data, item * field.components() + component));
    }

    /** Whole types go by their bits, since meshio takes a binary uchar for a signed one. */
    private void declare(List<Property> properties) throws IOException {
        for (Property property : properties) {
            Storage storage = property.type().storage();
            String type = storage.isReal() || storage == Storage.INT
                    ? storage.name()
                    : property.type().name();
            out.line("property " + type.toLowerCase(Locale.ROOT) + " " + property.name());
        }
    }

    private void put(List<Property> properties, int item) throws IOException {
        for (Property property : properties) {
            property.packer().accept(out.room(Double.BYTES), item);
        }
    }
}
