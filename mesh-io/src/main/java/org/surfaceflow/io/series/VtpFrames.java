package org.surfaceflow.io.series;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.files.Draft;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.vtk.VtpWriter;
import org.surfaceflow.io.vtk.XmlText;

/** The frames of a run: VTP files with a surface and named fields. */
public final class VtpFrames {
    /**
     * What a frame holds. The fields are in the order of their names.
     *
     * @param surface the surface
     * @param pointData the fields on its vertices
     * @param cellData the fields on its triangles
     */
    public record Frame(Surface surface, Map<String, double[]> pointData, Map<String, double[]> cellData) {}

    private static final String NAME = " Name=\"";

    private VtpFrames() {}

    /** Writes a frame as {@link VtpWriter} does. It appears whole or not at all, but is not forced to the disk. */
    public static void write(
            Path file, Surface surface, Map<String, double[]> pointData, Map<String, double[]> cellData)
            throws IOException {
        try (Draft draft = Draft.withFixedName(file)) {
            VtpWriter.write(draft.bytes(), surface, pointData, cellData);
            draft.publish();
        }
    }

    /**
     * Reads back, bit for bit and without repair, a frame that {@link #write} wrote. Other VTP files are for {@link
     * org.surfaceflow.io.MeshFiles}.
     *
     * @throws IOException if the file is unreadable, cut off or laid out otherwise
     */
    public static Frame read(Path file) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            Map<String, ByteBuffer> pointData = section(lines, "<PointData>", "</PointData>");
            Map<String, ByteBuffer> cellData = section(lines, "<CellData>", "</CellData>");
            ByteBuffer points = present(section(lines, "<Points>", "</Points>").get("Points"));
            ByteBuffer polys = present(section(lines, "<Polys>", "</Polys>").get("connectivity"));
            skipPast(lines, "</VTKFile>");
            int[] corners = new int[polys.remaining() / Integer.BYTES];
            polys.asIntBuffer().get(corners);
            Surface surface = Surface.of(doubles(points), corners);
            return new Frame(
                    surface, fields(pointData, surface.vertexCount()), fields(cellData, surface.triangleCount()));
        } catch (IllegalArgumentException | CharacterCodingException e) {
            throw new IOException(file + ": the frame is damaged: " + e.getMessage(), e);
        }
    }

    private static Map<String, ByteBuffer> section(BufferedReader lines, String start, String end) throws IOException {
        skipPast(lines, start);
        Map<String, ByteBuffer> arrays = new TreeMap<>();
        for (String tag = present(lines.readLine()); !tag.equals(end); tag = present(lines.readLine())) {
            int from = tag.indexOf(NAME) + NAME.length();
            int to = tag.indexOf('"', from);
            ByteBuffer data = ByteBuffer.wrap(Base64.getDecoder().decode(present(lines.readLine())))
                    .order(ByteOrder.LITTLE_ENDIAN);
            if (from < NAME.length() || to < 0 || data.remaining() < Long.BYTES || data.getLong() != data.remaining()) {
                throw new IllegalArgumentException("an array lacks its name or has a wrong size");
            }
            arrays.put(XmlText.unescape(tag.substring(from, to)), data);
            skipPast(lines, "</DataArray>");
        }
        return arrays;
    }

    private static Map<String, double[]> fields(Map<String, ByteBuffer> arrays, int places) {
        Map<String, double[]> fields = new TreeMap<>();
        for (Map.Entry<String, ByteBuffer> array : arrays.entrySet()) {
            double[] values = doubles(array.getValue());
            if (values.length == 0 || values.length % places != 0) {
                throw new IllegalArgumentException("a field does not fit the surface");
            }
            fields.put(array.getKey(), values);
        }
        return Collections.unmodifiableMap(fields);
    }

    private static double[] doubles(ByteBuffer data) {
        double[] values = new double[data.remaining() / Double.BYTES];
        data.asDoubleBuffer().get(values);
        return values;
    }

    private static void skipPast(BufferedReader lines, String tag) throws IOException {
        String line;
        do {
            line = present(lines.readLine());
        } while (!line.equals(tag));
    }

    private static <T> T present(@Nullable T part) {
        if (part == null) {
            throw new IllegalArgumentException("a part is missing");
        }
        return part;
    }
}
