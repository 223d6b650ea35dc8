package org.surfaceflow.geometry.shapes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Meshes a solid without handles that is one layer of equal cuboid blocks, centred on the origin. Each outer face of a
 * block gets staggered rows of nearly equilateral triangles.
 */
public final class BlockMesher implements Mesher {
    /** A staggered row's outer vertices stand this many edges from its ends; at 1/2 they would leave thin triangles. */
    private static final double STAGGER_AT_ENDS = 0.68;

    /** Rows stand this many edges apart: between 0.87, best for the long faces, and 1, best for the square ends. */
    private static final double ROW_SPACING = 0.92;

    /** The face of a block with rows along the axis {@code along}, stacked along {@code across}. */
    private record Face(List<Integer> origin, int along, int across, boolean flipped) {}

    private final double[] blockSize;
    private final int[] blockCounts;
    private final List<Face> faces = new ArrayList<>();
    private final int longAxis;
    private boolean standing;

    /**
     * Takes the sides of one block, and a plan with a string for each row of blocks along x, in which {@code #}
     * marks a block.
     */
    public BlockMesher(double[] blockSize, String... plan) {
        this.blockSize = blockSize;
        blockCounts = new int[] {plan[0].length(), plan.length, 1};
        int longest = blockSize[1] > blockSize[0] ? 1 : 0;
        longAxis = blockSize[2] > blockSize[longest] ? 2 : longest;
        for (int y = 0; y < blockCounts[1]; y++) {
            for (int x = 0; x < blockCounts[0]; x++) {
                if (plan[y].charAt(x) == '#') {
                    addOuterFaces(plan, x, y);
                }
            }
        }
    }

    /** Returns the mesher of one block that stands on z = 0, without its floor. */
    public static BlockMesher standing(double[] size) {
        BlockMesher block = new BlockMesher(size, "#");
        block.standing = true;
        block.faces.removeIf(face -> face.along + face.across == 1 && face.origin.get(2) == 0);
        return block;
    }

    private void addOuterFaces(String[] plan, int x, int y) {
        for (int normal = 0; normal < 3; normal++) {
            for (int side = 0; side < 2; side++) {
                int[] neighbour = {x, y, 0};
                neighbour[normal] += 2 * side - 1;
                boolean inPlan = neighbour[normal] >= 0 && neighbour[normal] < blockCounts[normal];
                if (!inPlan || plan[neighbour[1]].charAt(neighbour[0]) != '#') {
                    Integer[] origin = {x, y, 0};
                    origin[normal] += side;
                    int along = (normal + 2) % 3 == longAxis ? longAxis : (normal + 1) % 3;
                    boolean pointsUp = along == (normal + 1) % 3;
                    faces.add(new Face(List.of(origin), along, 3 - normal - along, pointsUp != (side == 1)));
                }
            }
        }
    }

    @Override
    public double area() {
        return faces.stream()
                .mapToDouble(face -> blockSize[face.along] * blockSize[face.across])
                .sum();
    }

    @Override
    public double thinnestPart() {
        return Math.min(blockSize[0], Math.min(blockSize[1], blockSize[2]));
    }

    @Override
    public double vertexCount(double edge) {
        // A closed surface without handles has two more vertices than half its triangles.
        // A disc has one more, and half of those on its rim.
        double count = standing ? 1.0 + divisions(0, edge) + divisions(1, edge) : 2;
        for (Face face : faces) {
            int columns = divisions(face.along, edge);
            int rows = divisions(face.across, edge);
            int staggeredRows = columns > 1 ? rows / 2 : 0;
            count += (double) columns * rows + staggeredRows;
        }
        return count;
    }

    /** Returns the number of edges along a block's side. */
    private int divisions(int axis, double edge) {
        double spacing = axis == longAxis ? edge : ROW_SPACING * edge;
        return Math.max(1, (int) Math.round(blockSize[axis] / spacing));
    }

    @Override
    public MeshBuilder mesh(double edge) {
        Grid grid = new Grid(edge);
        faces.forEach(grid::addFace);
        return grid.builder;
    }

    /** One mesh in the making. Its coordinates count edges, so that faces agree exactly on their seams. */
    private final class Grid {
        private final MeshBuilder builder;
        private final int[] divisions;
        private final Map<List<Double>, Integer> seamVertices = new HashMap<>();

        Grid(double edge) {
            builder = new MeshBuilder((int) vertexCount(edge), 0);
            divisions = new int[] {divisions(0, edge), divisions(1, edge), divisions(2, edge)};
        }

        void addFace(Face face) {
            int[] previous = addRow(face, 0);
            for (int row = 1; row <= divisions[face.across]; row++) {
                int[] next = addRow(face, row);
                builder.addStrip(face.flipped ? next : previous, face.flipped ? previous : next);
                previous = next;
            }
        }

        private int[] addRow(Face face, int row) {
            int columns = divisions[face.along];
            int rows = divisions[face.across];
            boolean staggered = columns > 1 && row % 2 == 1 && row < rows;
            int[] vertices = new int[staggered ? columns + 2 : columns + 1];
            for (int i = 0; i < vertices.length; i++) {
                double[] point = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] = (double) face.origin.get(axis) * divisions[axis];
                }
                point[face.along] += staggered ? staggeredColumn(i, columns) : i;
                point[face.across] += row;
                boolean onSeam = row == 0 || row == rows || i == 0 || i == vertices.length - 1;
                vertices[i] = onSeam
                        ? seamVertices.computeIfAbsent(
                                List.of(point[0], point[1], point[2]), unused -> addVertex(point))
                        : addVertex(point);
            }
            return vertices;
        }

        private int addVertex(double[] point) {
            for (int axis = 0; axis < 3; axis++) {
                double origin = standing && axis == 2 ? 0 : blockCounts[axis] / 2.0;
                point[axis] = (point[axis] / divisions[axis] - origin) * blockSize[axis];
            }
            return builder.addVertex(point);
        }
    }

    private static double staggeredColumn(int i, int columns) {
        if (i == 0 || i == columns + 1) {
            return Math.min(i, columns);
        }
        return Math.max(STAGGER_AT_ENDS, Math.min(columns - STAGGER_AT_ENDS, i - 0.5));
    }
}
