package org.surfaceflow.io.repair.volume;

/** A kind of volume cell. VTK and Gmsh agree on the order of the corners, up to a mirror image. */
public enum CellShape {
    TETRAHEDRON(4, new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}),
    HEXAHEDRON(8, new int[][] {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}),
    WEDGE(6, new int[][] {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}),
    PYRAMID(5, new int[][] {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}});

    public static final int MOST_CORNERS = 8;

    private final int corners;

    @SuppressWarnings("ImmutableEnumChecker") // Never written.
    final int[][] faces;

    CellShape(int corners, int[][] faces) {
        this.corners = corners;
        this.faces = faces;
    }

    public int corners() {
        return corners;
    }
}
