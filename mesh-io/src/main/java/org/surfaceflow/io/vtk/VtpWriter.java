package org.surfaceflow.io.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.surfaceflow.geometry.Surface;

/**
 * Writes VTK's XML PolyData with inline base64. It uses no XML library, which takes longer to load than a frame
 * to write.
 */
public final class VtpWriter {
    private final OutputStream bytes;

    private VtpWriter(OutputStream bytes) {
        this.bytes = bytes;
    }

    /**
     * Writes a surface and its fields, in the order of their names. A field has the same number of components, one
     * after the other, for each vertex or triangle.
     *
     * @throws IllegalArgumentException if a field has a wrong length or a value that is not finite
     */
    public static void write(
            OutputStream bytes, Surface surface, Map<String, double[]> pointData, Map<String, double[]> cellData)
            throws IOException {
        VtpWriter out = new VtpWriter(bytes);
        out.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.text("<VTKFile type=\"PolyData\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n");
        out.text("<PolyData>\n<Piece NumberOfPoints=\"", Integer.toString(surface.vertexCount()));
        out.text("\" NumberOfPolys=\"", Integer.toString(surface.triangleCount()), "\">\n<PointData>\n");
        out.fields(pointData, surface.vertexCount());
        out.text("</PointData>\n<CellData>\n");
        out.fields(cellData, surface.triangleCount());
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

    private void fields(Map<String, double[]> fields, int places) throws IOException {
        for (Map.Entry<String, double[]> field : new TreeMap<>(fields).entrySet()) {
            double[] values = field.getValue();
            if (values.length == 0 || values.length % places != 0) {
                throw new IllegalArgumentException(
                        field.getKey() + " has " + values.length + " values for " + places + " places");
            }
            for (int i = 0; i < values.length; i++) {
                if (!Double.isFinite(values[i])) {
                    throw new IllegalArgumentException(field.getKey() + " is " + values[i] + " at index " + i);
                }
            }
            doubles(field.getKey(), values.length / places, values);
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
