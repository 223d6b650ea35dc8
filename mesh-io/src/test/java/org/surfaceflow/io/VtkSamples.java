package org.surfaceflow.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.surfaceflow.geometry.Surface;

/** Encodes surfaces in every layout of the VTK family. A character of the results stands for a byte. */
final class VtkSamples {
    enum Storage {
        ASCII,
        INLINE,
        INLINE_SEPARATE_HEADER,
        APPENDED_BASE64,
        APPENDED_RAW
    }

    /** A block size of zero means no compression. */
    record Layout(boolean grid, Storage storage, ByteOrder order, int headerBytes, int blockBytes) {}

    private VtkSamples() {}

    static Surface octahedron(Random random) {
        double[] positions = {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1};
        Arrays.setAll(positions, i -> positions[i] + 0.2 * random.nextDouble());
        return Surface.of(
                positions, new int[] {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5});
    }

    static List<String> all(Surface surface) {
        List<String> files = new ArrayList<>();
        for (boolean grid : new boolean[] {false, true}) {
            for (int variant = 0; variant < 4; variant++) {
                boolean first = variant % 2 == 0;
                boolean second = variant / 2 == 0;
                files.add(legacy(surface, grid, first, second));
                ByteOrder order = first ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
                for (Storage storage : Storage.values()) {
                    // 16 divides the length of every array; 37 splits numbers.
                    for (int blockBytes : new int[] {0, 16, 37}) {
                        files.add(xml(surface, new Layout(grid, storage, order, second ? 4 : 8, blockBytes)));
                    }
                }
            }
        }
        return files;
    }

    static String legacy(Surface surface, boolean grid, boolean binary, boolean offsets) {
        int count = surface.triangleCount();
        int[] corners = surface.connectivity().corners();
        String file =
                "# vtk DataFile Version " + (offsets ? "5.1" : "4.2") + "\ntitle\n" + (binary ? "BINARY" : "ASCII")
                        + "\nDATASET " + (grid ? "UNSTRUCTURED_GRID" : "POLYDATA")
                        + "\nFIELD FieldData 2\nTIME 1 1 double\n" + values(new double[] {0.5}, true, binary)
                        + "METADATA\nINFORMATION 0\n\nCYCLE 1 1 int\n" + values(new double[] {10}, false, binary)
                        + "POINTS " + surface.vertexCount() + " double\n" + values(surface.positions(), true, binary)
                        + "METADATA\nCOMPONENT_NAMES\nx\n\nz\nINFORMATION 1\nNAME L2_NORM_RANGE LOCATION vtkDataArray\nDATA 2 0 1\n\n"
                        + (grid ? "CELLS " : "POLYGONS ");
        if (offsets) {
            file += (count + 1) + " " + corners.length + "\nOFFSETS vtktypeint32\n"
                    + values(doubles(IntStream.rangeClosed(0, count).map(i -> 3 * i)), false, binary)
                    + "CONNECTIVITY vtktypeint32\n" + values(doubles(Arrays.stream(corners)), false, binary);
        } else {
            IntStream counted = IntStream.range(0, 4 * count).map(i -> i % 4 == 0 ? 3 : corners[i - i / 4 - 1]);
            file += count + " " + 4 * count + "\n" + values(doubles(counted), false, binary);
        }
        return grid ? file + "CELL_TYPES " + count + "\n" + values(triangleTypes(count), false, binary) : file;
    }

    static String xml(Surface surface, Layout layout) {
        int count = surface.triangleCount();
        String kind = layout.grid() ? "UnstructuredGrid" : "PolyData";
        String cells = layout.grid() ? "Cells" : "Polys";
        StringBuilder tail = new StringBuilder();
        String file = "<?xml version='1.0'?>\n<!-- a > b -->\n<VTKFile type='" + kind + "' byte_order='"
                + (layout.order() == ByteOrder.BIG_ENDIAN ? "BigEndian" : "LittleEndian")
                + "' header_type='UInt" + 8 * layout.headerBytes()
                + (layout.blockBytes() > 0 ? "' compressor='vtkZLibDataCompressor" : "") + "'>\n<" + kind
                + ">\n<Piece NumberOfPoints='" + surface.vertexCount() + "' NumberOf" + cells + "='" + count + "'>\n"
                + "<CellData>" + array("offsets", triangleTypes(count), layout, tail) + "</CellData>\n"
                + "<Points>" + array("Points", surface.positions(), layout, tail) + "</Points>\n<" + cells + ">"
                + array(
                        "connectivity",
                        doubles(Arrays.stream(surface.connectivity().corners())),
                        layout,
                        tail)
                + array("offsets", doubles(IntStream.rangeClosed(1, count).map(i -> 3 * i)), layout, tail)
                + (layout.grid() ? array("types", triangleTypes(count), layout, tail) : "")
                + "</" + cells + ">\n</Piece>\n</" + kind + ">\n";
        if (!tail.isEmpty()) {
            file += "<AppendedData encoding='" + (layout.storage() == Storage.APPENDED_RAW ? "raw" : "base64")
                    + "'>\n _" + tail + "\n</AppendedData>\n";
        }
        return file + "</VTKFile>\n";
    }

    static String deflate(String data) {
        Deflater deflater = new Deflater();
        deflater.setInput(data.getBytes(ISO_8859_1));
        deflater.finish();
        byte[] packed = new byte[data.length() + 64];
        int length = deflater.deflate(packed);
        deflater.end();
        return new String(packed, 0, length, ISO_8859_1);
    }

    static String header(Layout layout, long... numbers) {
        ByteBuffer bytes =
                ByteBuffer.allocate(layout.headerBytes() * numbers.length).order(layout.order());
        for (long number : numbers) {
            if (layout.headerBytes() == 4) {
                bytes.putInt((int) number);
            } else {
                bytes.putLong(number);
            }
        }
        return new String(bytes.array(), ISO_8859_1);
    }

    private static String array(String name, double[] values, Layout layout, StringBuilder tail) {
        boolean real = name.equals("Points");
        String tag = "<DataArray Name='" + name + (real ? "' NumberOfComponents='3' type='Float64" : "' type='Int32");
        if (layout.storage() == Storage.ASCII) {
            return tag + "' format='ascii'>" + values(values, real, false).strip() + "</DataArray>\n";
        }
        String data = raw(values, real, layout.order());
        String header = header(layout, data.length());
        int block = layout.blockBytes();
        if (block > 0) {
            header = header(layout, (data.length() + block - 1) / block, block, data.length() % block);
            StringBuilder blocks = new StringBuilder();
            for (int from = 0; from < data.length(); from += block) {
                String packed = deflate(data.substring(from, Math.min(data.length(), from + block)));
                header += header(layout, packed.length());
                blocks.append(packed);
            }
            data = blocks.toString();
        }
        String encoded = layout.storage() == Storage.INLINE ? base64(header + data) : base64(header) + base64(data);
        if (layout.storage() == Storage.INLINE || layout.storage() == Storage.INLINE_SEPARATE_HEADER) {
            return tag + "' format='binary'>\n" + encoded
                    + "\n<InformationKey><Value>1</Value></InformationKey></DataArray>\n";
        }
        int offset = tail.length();
        tail.append(layout.storage() == Storage.APPENDED_RAW ? header + data : encoded);
        return tag + "' format='appended' offset='" + offset + "   '/>\n";
    }

    private static String values(double[] values, boolean real, boolean binary) {
        return binary
                ? raw(values, real, ByteOrder.BIG_ENDIAN) + "\n"
                : Arrays.stream(values)
                        .mapToObj(value -> real ? Double.toString(value) : Integer.toString((int) value))
                        .collect(Collectors.joining(" ", "", "\n"));
    }

    private static String raw(double[] values, boolean real, ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate((real ? 8 : 4) * values.length).order(order);
        for (double value : values) {
            if (real) {
                bytes.putDouble(value);
            } else {
                bytes.putInt((int) value);
            }
        }
        return new String(bytes.array(), ISO_8859_1);
    }

    private static String base64(String data) {
        return Base64.getEncoder().encodeToString(data.getBytes(ISO_8859_1));
    }

    private static double[] triangleTypes(int count) {
        return doubles(IntStream.range(0, count).map(i -> 5));
    }

    private static double[] doubles(IntStream values) {
        return values.asDoubleStream().toArray();
    }
}
