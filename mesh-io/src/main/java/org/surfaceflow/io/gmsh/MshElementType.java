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

    private static final @Nullable MshElementType[] BY_CODE = new MshElementType[119];

    // A row for each shape: its corners, then Gmsh's codes by rising order, then the number of nodes for each code.
    static {
        define(null, 0, new int[] {15, 1, 8, 26, 27, 28}, 1, 2, 3, 4, 5, 6);
        define(null, 3, new int[] {2, 9, 20, 21, 22, 23, 24, 25}, 3, 6, 9, 10, 12, 15, 15, 21);
        define(null, 4, new int[] {3, 16, 10, 36, 37}, 4, 8, 9, 16, 25);
        define(CellShape.TETRAHEDRON, 4, new int[] {4, 11, 29, 30, 31}, 4, 10, 20, 35, 56);
        define(CellShape.HEXAHEDRON, 8, new int[] {5, 17, 12, 92, 93}, 8, 20, 27, 64, MAX_NODES);
        define(CellShape.WEDGE, 6, new int[] {6, 18, 13, 90}, 6, 15, 18, 40);
        define(CellShape.PYRAMID, 5, new int[] {7, 19, 14, 118}, 5, 13, 14, 30);
    }

    private static void define(@Nullable CellShape shape, int corners, int[] codes, int... nodes) {
        for (int i = 0; i < codes.length; i++) {
            BY_CODE[codes[i]] = new MshElementType(nodes[i], corners, shape);
        }
    }

    static MshElementType read(Numbers numbers) throws IOException {
        long code = numbers.natural(NumberType.INT32, "an element type");
        MshElementType type = code < BY_CODE.length ? BY_CODE[(int) code] : null;
        if (type == null) {
            throw numbers.error("elements of type " + code + " cannot be read; save the mesh with order 1");
        }
        return type;
    }
}
