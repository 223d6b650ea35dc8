package org.surfaceflow.report.page;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.surfaceflow.geometry.Surface;

/** Puts surfaces into a page for {@code surface.js}. One with the triangles of the one before shares them. */
public final class SurfacePacker {
    /** Larger surfaces are simplified. Two of this size fit into a report. */
    public static final int MOST_VERTICES = 150_000;

    private static final int SIMPLIFIED_VERTICES = 40_000;
    private static final int MARKUP_BYTES = 400;

    private final Page page;
    private int[] corners = {};
    private int cornerBlock;
    private boolean simplified;

    /** Creates a packer that writes to a page. */
    public SurfacePacker(Page page) {
        this.page = page;
    }

    /** Returns about how much a surface adds to a page. */
    public static long estimateBytes(int vertexCount, int fieldCount, boolean sharesTriangles) {
        boolean whole = vertexCount <= MOST_VERTICES;
        int vertices = whole ? vertexCount : SIMPLIFIED_VERTICES;
        // There are two triangles to a vertex.
        long perVertex =
                Short.BYTES * (3L + fieldCount + 2) + (whole && sharesTriangles ? 0 : 6 * indexBytes(vertices));
        return vertices * perVertex * 4 / 3 + MARKUP_BYTES;
    }

    /** Embeds a surface, and returns what {@code unpackSurface} takes. */
    public Map<String, Object> pack(Surface surface) throws IOException {
        return pack(surface, new double[0][], new double[0][]);
    }

    /** Does the same with fields on its vertices and on its triangles. */
    public Map<String, Object> pack(Surface surface, double[][] fields, double[][] faceFields) throws IOException {
        DisplayMesh mesh = DisplayMesh.of(surface, fields, faceFields);
        if (mesh.vertexCount() > MOST_VERTICES) {
            mesh = VertexClustering.simplify(mesh, surface.area(), SIMPLIFIED_VERTICES);
            simplified = true;
        }
        if (!Arrays.equals(corners, mesh.corners())) {
            corners = mesh.corners();
            cornerBlock = page.block(indices(corners, indexBytes(mesh.vertexCount())));
        }
        Map<String, Object> packed = new HashMap<>();
        packed.put("vertexCount", mesh.vertexCount());
        packed.put("fieldCount", fields.length);
        packed.put("faceFieldCount", faceFields.length);
        packed.put("corners", cornerBlock);
        packed.put("values", page.block(values(mesh)));
        return packed;
    }

    /** Returns whether any surface was too large to be embedded whole. */
    public boolean hasSimplified() {
        return simplified;
    }

    private static byte[] values(DisplayMesh mesh) {
        int vertexColumns = 3 + mesh.fields().length;
        int faceColumns = 1 + mesh.faceFields().length;
        Quantiser columns = new Quantiser(
                vertexColumns + faceColumns, vertexColumns * mesh.vertexCount() + faceColumns * mesh.quality().length);
        for (int axis = 0; axis < 3; axis++) {
            columns.addColumn(mesh.positions(), axis, 3);
        }
        for (double[] field : mesh.fields()) {
            columns.addColumn(field, 0, 1);
        }
        columns.addColumn(mesh.quality(), 0, 1);
        for (double[] field : mesh.faceFields()) {
            columns.addColumn(field, 0, 1);
        }
        return columns.bytes();
    }

    private static int indexBytes(int vertexCount) {
        return vertexCount <= 0xFFFF ? Short.BYTES : Integer.BYTES;
    }

    private static byte[] indices(int[] corners, int width) {
        byte[] bytes = new byte[width * corners.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (corners[i / width] >> (Byte.SIZE * (i % width)));
        }
        return bytes;
    }
}
