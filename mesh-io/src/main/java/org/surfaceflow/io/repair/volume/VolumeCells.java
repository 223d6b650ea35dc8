package org.surfaceflow.io.repair.volume;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.CornerSets;

/** The cells of a volume mesh. A cell is named by where it is stored, and a face by its cell's name plus its side. */
public final class VolumeCells {
    private static final CellShape[] SHAPES = CellShape.values();
    private static final int PART = 1;
    private static final int NUMBER = 2;
    private static final int CORNERS = 3;

    /** Cell after cell: the shape, the part, the number, then the corners. Only the shape is negative, and marks the start. */
    private int[] cells = new int[1024];

    private final BitSet otherNodes = new BitSet();
    private final BitSet cornerNodes = new BitSet();
    private int length;
    private int count;

    /**
     * Adds a cell by its first {@code nodeCount} vertices, counted from 0. Those after the corners do not shape it.
     *
     * @param part the file's number for the cell's solid, not negative; parts join only where they share vertices
     * @param number of the cell in the file's data
     */
    @SuppressWarnings("EnumOrdinal") // The number never leaves this object.
    public void add(CellShape shape, int part, int number, int[] vertices, int nodeCount) {
        if (length + CORNERS + shape.corners() > cells.length) {
            cells = Arrays.copyOf(cells, cells.length + cells.length / 2);
        }
        cells[length] = ~shape.ordinal();
        cells[length + PART] = part;
        cells[length + NUMBER] = number;
        System.arraycopy(vertices, 0, cells, length + CORNERS, shape.corners());
        length += CORNERS + shape.corners();
        count++;
        for (int node = 0; node < nodeCount; node++) {
            (node < shape.corners() ? cornerNodes : otherNodes).set(vertices[node]);
        }
    }

    public int count() {
        return count;
    }

    /** Tells of each cell that has the corners of an earlier one, by their numbers in the file's data. */
    public void findRepeats(CornerSets.Match match) {
        CornerSets.match(
                all(),
                CellShape.MOST_CORNERS,
                this::corners,
                (first, repeat) -> match.found(number(first), number(repeat)));
    }

    BitSet all() {
        BitSet all = new BitSet(length);
        for (int cell = 0; cell < length; cell += CORNERS + shape(cell).corners()) {
            all.set(cell);
        }
        return all;
    }

    BitSet facesOf(BitSet chosen) {
        BitSet faces = new BitSet(length);
        chosen.stream().forEach(cell -> faces.set(cell, cell + shape(cell).faces.length));
        return faces;
    }

    BitSet nodes() {
        BitSet all = cornerNodes();
        all.or(otherNodes);
        return all;
    }

    BitSet cornerNodes() {
        return (BitSet) cornerNodes.clone();
    }

    int part(int cellOrFace) {
        return cells[cellOf(cellOrFace) + PART];
    }

    int number(int face) {
        return cells[cellOf(face) + NUMBER];
    }

    /** Writes a cell's vertices, and returns their number. */
    int corners(int cell, int[] into) {
        System.arraycopy(cells, cell + CORNERS, into, 0, shape(cell).corners());
        return shape(cell).corners();
    }

    /** Writes a face's vertices in order, and returns their number. */
    int faceCorners(int face, int[] into) {
        int cell = cellOf(face);
        int[] corners = shape(cell).faces[face - cell];
        for (int i = 0; i < corners.length; i++) {
            into[i] = vertex(cell, corners[i]);
        }
        return corners.length;
    }

    /** Tells whether a face's corners run so that it faces into its cell, by the sign of the cell's volume. */
    boolean facesInward(int face, double[] positions) {
        int cell = cellOf(face);
        Vector3 apex = point(cell, 0, positions);
        double volume = 0;
        for (int[] side : shape(cell).faces) {
            Vector3 a = point(cell, side[0], positions).minus(apex);
            for (int corner = 2; corner < side.length; corner++) {
                Vector3 b = point(cell, side[corner - 1], positions).minus(apex);
                volume += a.dot(b.cross(point(cell, side[corner], positions).minus(apex)));
            }
        }
        return volume < 0;
    }

    /** Returns the least distance between two corners of one cell that is more than round-off. */
    double finestSpacing(double[] positions, double roundOff) {
        double least = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < length; cell += CORNERS + shape(cell).corners()) {
            for (int a = 1; a < shape(cell).corners(); a++) {
                for (int b = 0; b < a; b++) {
                    double distance = point(cell, a, positions)
                            .minus(point(cell, b, positions))
                            .length();
                    least = distance > roundOff ? Math.min(least, distance) : least;
                }
            }
        }
        return least;
    }

    private int cellOf(int face) {
        int cell = face;
        while (cells[cell] >= 0) {
            cell--;
        }
        return cell;
    }

    private Vector3 point(int cell, int corner, double[] positions) {
        return Vector3.at(positions, vertex(cell, corner));
    }

    private int vertex(int cell, int corner) {
        return cells[cell + CORNERS + corner];
    }

    private CellShape shape(int cell) {
        return SHAPES[~cells[cell]];
    }
}
