package org.surfaceflow.io.gmsh;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.repair.volume.CellShape;

/**
 * A kind of Gmsh element. Its corners are its first nodes; the others curve it and are not used.
 *
 * @param corners 0 for points and lines
 * @param shape null for all but volume cells
 */
record MshElementType(int nodes, int corners, @Nullable CellShape shape) {
    static final int MAX_NODES = 125;

    static MshElementType read(Numbers numbers) throws IOException {
        long code = numbers.natural(NumberType.INT32, "an element type");
        return switch ((int) Math.min(code, Integer.MAX_VALUE)) {
            case 15 -> line(1);
            case 1 -> line(2);
            case 8 -> line(3);
            case 26 -> line(4);
            case 27 -> line(5);
            case 28 -> line(6);
            case 2 -> face(3, 3);
            case 9 -> face(6, 3);
            case 20 -> face(9, 3);
            case 21 -> face(10, 3);
            case 22 -> face(12, 3);
            case 23, 24 -> face(15, 3);
            case 25 -> face(21, 3);
            case 3 -> face(4, 4);
            case 16 -> face(8, 4);
            case 10 -> face(9, 4);
            case 36 -> face(16, 4);
            case 37 -> face(25, 4);
            case 4 -> cell(4, CellShape.TETRAHEDRON);
            case 11 -> cell(10, CellShape.TETRAHEDRON);
            case 29 -> cell(20, CellShape.TETRAHEDRON);
            case 30 -> cell(35, CellShape.TETRAHEDRON);
            case 31 -> cell(56, CellShape.TETRAHEDRON);
            case 5 -> cell(8, CellShape.HEXAHEDRON);
            case 17 -> cell(20, CellShape.HEXAHEDRON);
            case 12 -> cell(27, CellShape.HEXAHEDRON);
            case 92 -> cell(64, CellShape.HEXAHEDRON);
            case 93 -> cell(MAX_NODES, CellShape.HEXAHEDRON);
            case 6 -> cell(6, CellShape.WEDGE);
            case 18 -> cell(15, CellShape.WEDGE);
            case 13 -> cell(18, CellShape.WEDGE);
            case 90 -> cell(40, CellShape.WEDGE);
            case 7 -> cell(5, CellShape.PYRAMID);
            case 19 -> cell(13, CellShape.PYRAMID);
            case 14 -> cell(14, CellShape.PYRAMID);
            case 118 -> cell(30, CellShape.PYRAMID);
            default -> throw numbers.error("elements of type " + code + " cannot be read; save the mesh with order 1");
        };
    }

    private static MshElementType line(int nodes) {
        return new MshElementType(nodes, 0, null);
    }

    private static MshElementType face(int nodes, int corners) {
        return new MshElementType(nodes, corners, null);
    }

    private static MshElementType cell(int nodes, CellShape shape) {
        return new MshElementType(nodes, shape.corners(), shape);
    }
}
