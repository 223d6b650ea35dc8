package org.surfaceflow.io;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/** Unit cubes, as volume cells or as shells, that a test writes as legacy VTK, VTU or MSH. */
final class Blocks {
    static final int[] HEXAHEDRON = {0, 1, 2, 3, 4, 5, 6, 7};
    static final int[][] SHELL = {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}};

    private static final Map<Integer, Integer> VTK_TYPES = Map.of(4, 9, 6, 13, 8, 12);
    private static final Map<Integer, Integer> GMSH_TYPES = Map.of(4, 3, 6, 6, 8, 5);

    private final List<Vector3> points = new ArrayList<>();
    private final List<int[]> cells = new ArrayList<>();
    private final List<Integer> entities = new ArrayList<>();
    private int firstShared;
    private int entity = 1;

    /** The cells that follow share no point with the earlier ones. */
    Blocks apart() {
        firstShared = points.size();
        return this;
    }

    Blocks nextEntity() {
        entity++;
        return this;
    }

    Blocks cube(double x, double y, double z) {
        return add(x, y, z, HEXAHEDRON);
    }

    /** Adds quadrilaterals, wedges or hexahedra on the corners of the cube whose lowest corner is given. */
    Blocks add(double x, double y, double z, int[]... cellsOnCube) {
        for (int[] cell : cellsOnCube) {
            cells.add(Arrays.stream(cell)
                    .map(i -> point(new Vector3(x + ((i ^ (i >> 1)) & 1), y + ((i >> 1) & 1), z + (i >> 2))))
                    .toArray());
            entities.add(entity);
        }
        return this;
    }

    Blocks moved(UnaryOperator<Vector3> move) {
        points.replaceAll(move);
        return this;
    }

    String as(String extension) {
        return switch (extension) {
            case "vtk" -> legacy();
            case "vtu" -> grid(piece(""));
            case "2.msh" -> gmsh2();
            default -> gmsh4();
        };
    }

    static String grid(String pieces) {
        return "<VTKFile type='UnstructuredGrid'><UnstructuredGrid>" + pieces + "</UnstructuredGrid></VTKFile>";
    }

    String piece(String data) {
        int[] ends = cells.stream().mapToInt(cell -> cell.length).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        return "<Piece NumberOfPoints='" + points.size() + "' NumberOfCells='" + cells.size() + "'>" + data
                + "<Points><DataArray type='Float64'>" + positions() + "</DataArray></Points><Cells>"
                + array(
                        "connectivity",
                        cells.stream().map(cell -> words(cell, 0)).collect(joining("\n")))
                + array("offsets", words(ends, 0)) + array("types", vtkTypes()) + "</Cells></Piece>";
    }

    static String array(String name, String values) {
        return "<DataArray type='UInt8' Name='" + name + "'>" + values + "</DataArray>";
    }

    private String legacy() {
        return "# vtk DataFile Version 3.0\nblocks\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS " + points.size()
                + " double\n" + positions() + "CELLS " + cells.size() + " "
                + cells.stream().mapToInt(cell -> 1 + cell.length).sum() + "\n"
                + cells.stream()
                        .map(cell -> cell.length + " " + words(cell, 0) + "\n")
                        .collect(joining())
                + "CELL_TYPES " + cells.size() + "\n" + vtkTypes();
    }

    private String gmsh2() {
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + points.size() + "\n");
        for (int i = 0; i < points.size(); i++) {
            text.append((i + 1) + " " + line(points.get(i)));
        }
        text.append("$EndNodes\n$Elements\n" + cells.size() + "\n");
        for (int i = 0; i < cells.size(); i++) {
            int[] cell = cells.get(i);
            text.append((i + 1) + " " + GMSH_TYPES.get(cell.length) + " 2 7 " + entities.get(i) + " " + words(cell, 1)
                    + "\n");
        }
        return text + "$EndElements\n";
    }

    private String gmsh4() {
        int nodes = points.size();
        StringBuilder text = new StringBuilder("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 " + nodes + " 1 "
                + nodes
                + "\n3 1 0 " + nodes + "\n" + words(IntStream.range(0, nodes).toArray(), 1) + "\n" + positions()
                + "$EndNodes\n$Elements\n" + cells.size() + " " + cells.size() + " 1 " + cells.size() + "\n");
        for (int i = 0; i < cells.size(); i++) {
            int[] cell = cells.get(i);
            text.append((cell.length == 4 ? "2 " : "3 ") + entities.get(i) + " " + GMSH_TYPES.get(cell.length) + " 1\n"
                    + (i + 1) + " " + words(cell, 1) + "\n");
        }
        return text + "$EndElements\n";
    }

    private int point(Vector3 point) {
        if (points.lastIndexOf(point) < firstShared) {
            points.add(point);
        }
        return points.lastIndexOf(point);
    }

    private String positions() {
        return points.stream().map(Blocks::line).collect(joining());
    }

    private String vtkTypes() {
        return cells.stream().map(cell -> VTK_TYPES.get(cell.length) + "\n").collect(joining());
    }

    private static String line(Vector3 point) {
        return point.x() + " " + point.y() + " " + point.z() + "\n";
    }

    private static String words(int[] numbers, int shift) {
        return Arrays.stream(numbers)
                .mapToObj(number -> Integer.toString(number + shift))
                .collect(joining(" "));
    }
}
