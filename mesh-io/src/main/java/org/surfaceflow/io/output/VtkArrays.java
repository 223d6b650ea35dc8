package org.surfaceflow.io.output;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.io.data.LabelNames;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.vtk.VtkAttribute;

/** A surface's fields as the arrays that both of VTK's formats store. */
final class VtkArrays {
    /** The type of a triangle among the cells of a grid. */
    static final int TRIANGLE = 5;

    /** An array, and what it is active as. */
    record Array(SurfaceField field, Optional<VtkAttribute> attribute) {
        /** A field on the corners is one on the triangles, with thrice the components. */
        int components() {
            return field.components() * (field.place() == Place.CORNER ? 3 : 1);
        }

        int length() {
            return field.count() * field.components();
        }

        int tuples() {
            return length() / components();
        }

        /** Returns the bytes of each text. */
        Stream<byte[]> texts() {
            return IntStream.range(0, length())
                    .mapToObj(i -> field.text(i / field.components(), i % field.components())
                            .getBytes(StandardCharsets.UTF_8));
        }

        /** Returns the bytes of numbers or bits. */
        byte[] numbers(ByteOrder order) {
            if (field.storage() == Storage.BIT) {
                double[] values = field.values();
                byte[] bits = new byte[(values.length + 7) / 8];
                for (int i = 0; i < values.length; i++) {
                    bits[i / 8] |= (byte) (Math.round(values[i]) << (7 - i % 8));
                }
                return bits;
            }
            NumberType type = NumberType.of(field.storage());
            if (type == NumberType.FLOAT64) {
                return bytesOf(field.values(), order);
            }
            byte[] bytes = new byte[Math.multiplyExact(type.bytes(), length())];
            ByteBuffer data = ByteBuffer.wrap(bytes).order(order);
            ObjIntConsumer<ByteBuffer> packer = type.packer(field);
            IntStream.range(0, length()).forEach(i -> packer.accept(data, i));
            return bytes;
        }
    }

    final List<Array> ofPoints = new ArrayList<>();
    final List<Array> ofCells = new ArrayList<>();
    final List<Array> ofFile = new ArrayList<>();

    VtkArrays(Omissions omissions) {
        List<SurfaceField> fields = new ArrayList<>(omissions.fields);
        fields.forEach(omissions::wrote);
        Set<SurfaceField> singles = new HashSet<>();
        for (Channels channels : Channels.all(omissions.fields)) {
            if (!channels.isPacked()
                    && channels.first().isActive()
                    && channels.first().role() == channels.role()) {
                singles.addAll(channels.fields());
                fields.add(channels.packed());
            }
        }
        fields.addAll(LabelNames.of(omissions.fields));
        for (SurfaceField field : fields) {
            List<Array> section =
                    field.place() == Place.VERTEX ? ofPoints : field.place() == Place.SURFACE ? ofFile : ofCells;
            boolean mayBeActive =
                    (field.place() == Place.VERTEX || field.place() == Place.TRIANGLE) && !singles.contains(field);
            section.add(new Array(
                    field,
                    VtkAttribute.of(field)
                            .filter(attribute -> mayBeActive
                                    && section.stream()
                                            .noneMatch(other -> other.attribute.equals(Optional.of(attribute))))));
        }
    }

    static byte[] bytesOf(double[] values, ByteOrder order) {
        byte[] bytes = new byte[Math.multiplyExact(Double.BYTES, values.length)];
        ByteBuffer.wrap(bytes).order(order).asDoubleBuffer().put(values);
        return bytes;
    }

    static byte[] bytesOf(int[] values, ByteOrder order) {
        byte[] bytes = new byte[Math.multiplyExact(Integer.BYTES, values.length)];
        ByteBuffer.wrap(bytes).order(order).asIntBuffer().put(values);
        return bytes;
    }
}
