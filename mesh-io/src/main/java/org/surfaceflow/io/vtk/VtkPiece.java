package org.surfaceflow.io.vtk;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.format.MeshLimits;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.vtk.VtkCells.Lists;

/** The arrays that make the mesh of one Piece element, each bounded by the piece's counts. */
final class VtkPiece {
    private final VtkArray points;
    private final VtkArray types;
    private final Map<String, Lists> sections = new LinkedHashMap<>();
    private final VtkGhosts ghosts = new VtkGhosts();
    private final int pointCount;
    private final int pointAndLineCells;
    private long cellCount;

    /** Takes the counts from the start tag just read. */
    VtkPiece(XmlTags tag, boolean polyData) throws SyntaxException {
        pointCount = count(tag, "NumberOfPoints");
        pointAndLineCells = polyData ? count(tag, "NumberOfVerts") + count(tag, "NumberOfLines") : 0;
        cellCount = pointAndLineCells;
        points = VtkArray.ofPoints(pointCount);
        types = VtkArray.ofIndices("cell types", polyData ? 0 : count(tag, "NumberOfCells"));
        for (String section : polyData ? new String[] {"Polys", "Strips"} : new String[] {"Cells"}) {
            int cells = count(tag, "NumberOf" + section);
            cellCount += cells;
            if (polyData) {
                MeshLimits.triangles(cells, SyntaxException::new);
            }
            // No count gives the connectivity's length, but no cell, not even a strip, uses each point this often.
            long corners = Math.min(VtkArray.MAX_LENGTH, cells * (64 + 16L * pointCount));
            sections.put(
                    section,
                    new Lists(VtkArray.ofIndices("connectivity", corners), VtkArray.ofIndices("offsets", cells)));
        }
    }

    /** Returns where a DataArray belongs, or null if the mesh does not need it. */
    @Nullable
    VtkArray array(String section, String name) throws SyntaxException {
        if (section.equals("CellData")) {
            return ghosts.cellArray(name, cellCount);
        }
        if (section.equals("PointData")) {
            return ghosts.pointArray(name, pointCount);
        }
        if (section.equals("Points")) {
            return points.room() > 0 ? points : null;
        }
        Lists lists = sections.get(section);
        if (lists == null) {
            return null;
        }
        return switch (name) {
            case "connectivity" -> lists.connectivity();
            case "offsets" -> lists.ends();
            case "types" -> types;
            default -> null;
        };
    }

    void addTo(VtkCells mesh) throws SyntaxException {
        mesh.startPiece(points, ghosts);
        int cellsBefore = pointAndLineCells;
        for (Map.Entry<String, Lists> section : sections.entrySet()) {
            Lists lists = section.getValue();
            lists.check();
            switch (section.getKey()) {
                case "Polys" -> mesh.add(lists, VtkCells.POLYGON, cellsBefore);
                case "Strips" -> mesh.add(lists, VtkCells.TRIANGLE_STRIP, cellsBefore);
                default -> mesh.add(lists, types);
            }
            cellsBefore += lists.count();
        }
    }

    private static int count(XmlTags tag, String name) throws SyntaxException {
        long count = tag.count(name, 0L);
        if (count > VtkArray.MAX_LENGTH) {
            throw new SyntaxException(name + " is beyond the limit of " + VtkArray.MAX_LENGTH);
        }
        return (int) count;
    }
}
