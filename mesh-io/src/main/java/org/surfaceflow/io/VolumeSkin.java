package org.surfaceflow.io;

import java.util.Arrays;

/** Collects the cells of a volume mesh and finds its boundary: the faces that belong to one cell only. */
final class VolumeSkin {
    /** A kind of cell. VTK and Gmsh agree on the order of the corners, up to a mirror image. */
    enum Shape {
        TETRAHEDRON(4, new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}),
        HEXAHEDRON(8, new int[][] {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}),
        WEDGE(6, new int[][] {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}),
        PYRAMID(5, new int[][] {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}});

        private final int corners;

        @SuppressWarnings("ImmutableEnumChecker") // Private, and never written.
        private final int[][] faces;

        Shape(int corners, int[][] faces) {
            this.corners = corners;
            this.faces = faces;
        }

        int corners() {
            return corners;
        }
    }

    private static final Shape[] SHAPES = Shape.values();
    private static final int MAX_CELLS = 40_000_000;

    /** Cell after cell: the shape's ordinal, then the corners. A face is named by its cell's place plus its number. */
    private int[] cells = new int[1024];

    private int length;
    private int cellCount;
    private int faceCount;

    /** Adds a cell by its vertices, counted from 0. The further nodes of a higher-order cell are ignored. */
    @SuppressWarnings("EnumOrdinal") // The number never leaves this object.
    void add(Shape shape, int[] vertices) throws SyntaxException {
        if (++cellCount > MAX_CELLS) {
            throw new SyntaxException(0, "the mesh has more than " + MAX_CELLS + " volume cells, which is the limit");
        }
        if (length + 1 + shape.corners > cells.length) {
            cells = Arrays.copyOf(cells, cells.length + cells.length / 2);
        }
        // The shape is stored negative, so that a cell's start can be found from any place inside it.
        cells[length++] = ~shape.ordinal();
        System.arraycopy(vertices, 0, cells, length, shape.corners);
        length += shape.corners;
        faceCount += shape.faces.length;
    }

    boolean isEmpty() {
        return cellCount == 0;
    }

    /** Adds the boundary, facing out of the cells, to a soup that already has all their vertices. */
    void addTo(PolygonSoup soup) throws SyntaxException {
        boolean[] shared = findSharedFaces();
        int[] face = new int[4];
        for (int cell = 0; cell < length; cell += 1 + shape(cell).corners) {
            for (int side = 0; side < shape(cell).faces.length; side++) {
                int corners = shared[cell + side] ? 0 : distinctCorners(cell, side, face);
                if (corners >= 3) {
                    boolean mirrored = signedVolume(cell, soup) < 0;
                    for (int corner = 0; corner < corners; corner++) {
                        soup.addCorner(face[mirrored ? corners - 1 - corner : corner]);
                    }
                    soup.endPolygon();
                }
            }
        }
    }

    private boolean[] findSharedFaces() {
        boolean[] shared = new boolean[length];
        int[] table = new int[faceCount + faceCount / 2 + 1];
        Arrays.fill(table, -1);
        int[] key = new int[4];
        int[] other = new int[4];
        for (int cell = 0; cell < length; cell += 1 + shape(cell).corners) {
            for (int side = 0; side < shape(cell).faces.length; side++) {
                sortedCorners(cell + side, key);
                int slot = hash(key) % table.length;
                while (table[slot] >= 0 && !Arrays.equals(key, sortedCorners(table[slot], other))) {
                    slot = (slot + 1) % table.length;
                }
                if (table[slot] < 0) {
                    table[slot] = cell + side;
                } else {
                    shared[table[slot]] = true;
                    shared[cell + side] = true;
                }
            }
        }
        return shared;
    }

    private static int hash(int[] key) {
        long hash = 0;
        for (int vertex : key) {
            hash = (hash + vertex) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return (int) (hash >>> 33);
    }

    private int[] sortedCorners(int face, int[] into) {
        int cell = face;
        while (cells[cell] >= 0) {
            cell--;
        }
        Arrays.fill(into, distinctCorners(cell, face - cell, into), into.length, -1);
        Arrays.sort(into);
        return into;
    }

    /** Some programs write wedges and pyramids as hexahedra with repeated corners. */
    private int distinctCorners(int cell, int side, int[] into) {
        int[] face = shape(cell).faces[side];
        int count = 0;
        int previous = cells[cell + 1 + face[face.length - 1]];
        for (int corner : face) {
            int vertex = cells[cell + 1 + corner];
            if (vertex != previous) {
                into[count++] = vertex;
            }
            previous = vertex;
        }
        return count;
    }

    /** Returns six times the volume, summed over cones from the first corner. */
    private double signedVolume(int cell, PolygonSoup soup) {
        int apex = cells[cell + 1];
        double sum = 0;
        for (int[] face : shape(cell).faces) {
            for (int corner = 2; corner < face.length; corner++) {
                int a = cells[cell + 1 + face[0]];
                int b = cells[cell + 1 + face[corner - 1]];
                int c = cells[cell + 1 + face[corner]];
                for (int x = 0; x < 3; x++) {
                    int y = (x + 1) % 3;
                    int z = (x + 2) % 3;
                    sum += offset(soup, apex, a, x)
                            * (offset(soup, apex, b, y) * offset(soup, apex, c, z)
                                    - offset(soup, apex, b, z) * offset(soup, apex, c, y));
                }
            }
        }
        return sum;
    }

    private static double offset(PolygonSoup soup, int from, int to, int axis) {
        return soup.coordinate(to, axis) - soup.coordinate(from, axis);
    }

    private Shape shape(int cell) {
        return SHAPES[~cells[cell]];
    }
}
