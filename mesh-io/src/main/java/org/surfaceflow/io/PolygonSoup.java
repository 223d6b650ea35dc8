package org.surfaceflow.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.io.repair.CellShape;
import org.surfaceflow.io.repair.Findings;
import org.surfaceflow.io.repair.Repair;
import org.surfaceflow.io.repair.Repaired;
import org.surfaceflow.io.repair.VolumeCells;
import org.surfaceflow.io.repair.VolumeSkin;

/** Vertices, polygons and cells as a file lists them. It grows with what is read, not with what a header claims. */
final class PolygonSoup {
    private final VolumeCells cells = new VolumeCells();
    private double[] positions = new double[3 * 256];
    private int[] corners = new int[1024];
    private int[] polygonEnds = new int[256];
    private int vertexCount;
    private int cornerCount;
    private int polygonCount;
    private int shortFaces;
    private int ghostCells;
    private boolean unindexed;
    private boolean curved;

    /** Says that the format gives each face vertices of its own, so that joining equal ones is no repair. */
    void markUnindexed() {
        unindexed = true;
    }

    int vertexCount() {
        return vertexCount;
    }

    void addVertex(double x, double y, double z) {
        if (3 * vertexCount == positions.length) {
            positions = Arrays.copyOf(positions, 2 * positions.length);
        }
        positions[3 * vertexCount] = x;
        positions[3 * vertexCount + 1] = y;
        positions[3 * vertexCount + 2] = z;
        vertexCount++;
    }

    /** Adds a vertex, counted from 0, to the polygon in the making. */
    void addCorner(int vertex) {
        if (cornerCount == corners.length) {
            corners = Arrays.copyOf(corners, 2 * corners.length);
        }
        corners[cornerCount++] = vertex;
    }

    /** Closes a polygon. One of fewer than three corners bounds nothing, and is skipped. */
    void endPolygon() {
        int start = start(polygonCount);
        if (cornerCount - start < 3) {
            cornerCount = start;
            skipShortFace();
            return;
        }
        if (polygonCount == polygonEnds.length) {
            polygonEnds = Arrays.copyOf(polygonEnds, 2 * polygonEnds.length);
        }
        polygonEnds[polygonCount++] = cornerCount;
    }

    void skipShortFace() {
        shortFaces++;
    }

    void skipGhostCell() {
        ghostCells++;
    }

    /** Adds a volume cell; see {@link VolumeCells#add}. */
    void addCell(CellShape shape, int part, int[] vertices, int nodeCount) throws SyntaxException {
        MeshLimits.cells(cells.count() + 1L, SyntaxException.NO_LINE);
        cells.add(shape, part, vertices, nodeCount);
    }

    boolean isEmpty() {
        return polygonCount == 0 && cells.count() == 0;
    }

    /** Says that the elements have nodes besides their corners, so that leaving out unused vertices is no repair. */
    void markCurved() {
        curved = true;
    }

    private int start(int polygon) {
        return polygon == 0 ? 0 : polygonEnds[polygon - 1];
    }

    private void replaceCellsBySkin(Findings findings) {
        List<int[]> listed = new ArrayList<>();
        for (int polygon = 0; polygon < polygonCount; polygon++) {
            listed.add(Arrays.copyOfRange(corners, start(polygon), polygonEnds[polygon]));
        }
        cornerCount = 0;
        polygonCount = 0;
        for (int[] face : VolumeSkin.of(cells, Arrays.copyOf(positions, 3 * vertexCount), listed, findings)) {
            Arrays.stream(face).forEach(this::addCorner);
            endPolygon();
        }
    }

    /** Keeps the polygons' corners only, in their order. The inner nodes of elements are no fault to be repaired. */
    private void dropUnusedVertices() {
        boolean[] used = new boolean[vertexCount];
        for (int corner = 0; corner < cornerCount; corner++) {
            used[corners[corner]] = true;
        }
        int[] renumbered = new int[vertexCount];
        vertexCount = 0;
        for (int vertex = 0; vertex < used.length; vertex++) {
            if (used[vertex]) {
                System.arraycopy(positions, 3 * vertex, positions, 3 * vertexCount, 3);
                renumbered[vertex] = vertexCount++;
            }
        }
        for (int corner = 0; corner < cornerCount; corner++) {
            corners[corner] = renumbered[corners[corner]];
        }
    }

    Repaired repair(boolean fillHoles) {
        Findings findings = new Findings();
        findings.repair(ghostCells, "dropped # hidden or ghost cell(|s)");
        findings.repair(shortFaces, "skipped # face(|s) of one or two vertices");
        boolean volume = cells.count() > 0;
        if (volume) {
            replaceCellsBySkin(findings);
        }
        if (volume || curved) {
            dropUnusedVertices();
        }
        return Repair.of(
                Arrays.copyOf(positions, 3 * vertexCount),
                Arrays.copyOf(corners, cornerCount),
                Arrays.copyOf(polygonEnds, polygonCount),
                unindexed,
                fillHoles,
                findings);
    }
}
