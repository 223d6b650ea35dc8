package org.surfaceflow.io.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.io.input.NumberType;

/**
 * Writes VTK's XML PolyData with inline base64. It uses no XML library, which takes longer to load than a frame
 * to write.
 */
public final class VtpWriter {
    private final OutputStream bytes;

    private VtpWriter(OutputStream bytes) {
        this.bytes = bytes;
    }

    /** Writes a surface and its fields. One on the corners becomes one on the triangles, with thrice the components. */
    public static void write(OutputStream bytes, Surface surface) throws IOException {
        VtpWriter out = new VtpWriter(bytes);
        out.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.text("<VTKFile type=\"PolyData\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n");
        out.text("<PolyData>\n<Piece NumberOfPoints=\"", Integer.toString(surface.vertexCount()));
        out.text("\" NumberOfPolys=\"", Integer.toString(surface.triangleCount()), "\">\n<PointData>\n");
        out.fields(surface, true);
        out.text("</PointData>\n<CellData>\n");
        out.fields(surface, false);
        out.text("</CellData>\n<Points>\n");
        out.doubles("Points", 3, surface.positions());
        out.text("</Points>\n<Polys>\n");
        out.integers("connectivity", surface.connectivity().corners());
        int[] ends = new int[surface.triangleCount()];
        Arrays.setAll(ends, triangle -> 3 * (triangle + 1));
        out.integers("offsets", ends);
        out.text("</Polys>\n</Piece>\n</PolyData>\n</VTKFile>\n");
        bytes.flush();
    }

    private void fields(Surface surface, boolean onVertices) throws IOException {
        for (SurfaceField field : surface.fields()) {
            if ((field.place() == Place.VERTEX) == onVertices) {
                double[] values = field.values();
                NumberType type = NumberType.of(field.storage());
                ByteBuffer data = sizedBlock(Math.multiplyExact(type.bytes(), values.length));
                if (field.storage() == SurfaceField.Storage.DOUBLE) {
                    data.asDoubleBuffer().put(values);
                } else {
                    Arrays.stream(values).forEach(value -> type.put(data, value));
                }
                String typeName =
                        switch (field.storage()) {
                            case BYTE -> "UInt8";
                            case INT -> "Int32";
                            case FLOAT -> "Float32";
                            case DOUBLE -> "Float64";
                        };
                array(typeName, field.name(), field.components() * (field.place() == Place.CORNER ? 3 : 1), data);
            }
        }
    }

    private void doubles(String name, int components, double[] values) throws IOException {
        ByteBuffer data = sizedBlock(Math.multiplyExact(Double.BYTES, values.length));
        data.asDoubleBuffer().put(values);
        array("Float64", name, components, data);
    }

    private void integers(String name, int[] values) throws IOException {
        ByteBuffer data = sizedBlock(Math.multiplyExact(Integer.BYTES, values.length));
        data.asIntBuffer().put(values);
        array("Int32", name, 1, data);
    }

    private static ByteBuffer sizedBlock(int size) {
        return ByteBuffer.allocate(Long.BYTES + size)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(size);
    }

    @SuppressWarnings("ByteBufferBackingArray") // The block is the whole of its array.
    private void array(String type, String name, int components, ByteBuffer data) throws IOException {
        text("<DataArray type=\"", type, "\" Name=\"", XmlText.escape(name));
        text("\" NumberOfComponents=\"", Integer.toString(components), "\" format=\"binary\">\n");
        bytes.write(Base64.getEncoder().encode(data.array()));
        text("\n</DataArray>\n");
    }

    private void text(String... parts) throws IOException {
        for (String part : parts) {
            bytes.write(part.getBytes(UTF_8));
        }
    }
}
