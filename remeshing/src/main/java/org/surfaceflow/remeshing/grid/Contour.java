package org.surfaceflow.remeshing.grid;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.grid.Grid.Node;
import org.surfaceflow.remeshing.mesh.Triangle;

/**
 * The surface on which a field on a grid is zero, by marching cubes. The polygons in a cell are traced round its faces,
 * and both cells at a face read it alike, so the result is an oriented manifold whatever the field.
 */
final class Contour {
    /** Of a spacing. Vertices stay this far from the nodes, which bounds the triangles' sigma. */
    private static final double CLEARANCE = 0.15;

    /** The corners of a cell's faces, counterclockwise seen from outside: low x, high x, low y, and so on. */
    private static final int[][] FACES = {
        {0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}
    };

    private record Edge(Node from, int axis) {}

    private final ToDoubleFunction<Node> field;
    private final Predicate<Vector3> wanted;
    private final Assembly mesh;
    private final Map<Edge, Integer> vertices = new HashMap<>();
    private final Set<Node> seen = new HashSet<>();
    private final Deque<Node> pending = new ArrayDeque<>();

    /** Prepares to add to a mesh the polygons whose centres are wanted. The field is positive inside. */
    Contour(ToDoubleFunction<Node> field, Predicate<Vector3> wanted, Assembly mesh) {
        this.field = field;
        this.wanted = wanted;
        this.mesh = mesh;
    }

    /** Adds the wanted polygons in a point's cell, and all that are connected with them. */
    void traceFrom(Vector3 point) {
        visit(Node.below(point));
        while (!pending.isEmpty()) {
            march(pending.remove());
        }
    }

    private void visit(Node cell) {
        if (seen.add(cell)) {
            pending.add(cell);
        }
    }

    /** An edge of the cell is numbered as three times its lower corner, plus its axis. */
    private void march(Node cell) {
        double[] values = new double[8];
        Arrays.setAll(values, corner -> field.applyAsDouble(cell.corner(corner)));
        int[] following = new int[24];
        int[] faceAfter = new int[24];
        Arrays.fill(following, NONE);
        for (int face = 0; face < FACES.length; face++) {
            int[] around = FACES[face];
            for (int side = 0; side < 4; side++) {
                if (values[around[side]] <= 0 && values[around[(side + 1) % 4]] > 0) {
                    following[edgeOf(around, side)] = edgeOf(around, exitAfter(side, around, values));
                    faceAfter[edgeOf(around, side)] = face;
                }
            }
        }
        for (int first = 0; first < following.length; first++) {
            List<Integer> loop = new ArrayList<>();
            for (int edge = first; following[edge] != NONE; ) {
                loop.add(edge);
                int next = following[edge];
                following[edge] = NONE;
                edge = next;
            }
            if (!loop.isEmpty() && addPolygon(cell, loop, values)) {
                loop.forEach(edge -> visit(cell.shifted(faceAfter[edge] / 2, 2 * (faceAfter[edge] % 2) - 1)));
            }
        }
    }

    private static int edgeOf(int[] face, int side) {
        int from = face[side], to = face[(side + 1) % 4];
        return 3 * Math.min(from, to) + Integer.numberOfTrailingZeros(from ^ to);
    }

    /** Where a face has two opposite corners inside, its saddle says whether they are joined (Nielson and Hamann, 1991). */
    private static int exitAfter(int entry, int[] face, double[] values) {
        double outside = values[face[entry]], inside = values[face[(entry + 1) % 4]];
        double second = values[face[(entry + 2) % 4]], third = values[face[(entry + 3) % 4]];
        boolean joined = third > 0 && (second > 0 || inside * third > outside * second);
        return (entry + (joined ? 3 : second > 0 ? 2 : 1)) % 4;
    }

    private boolean addPolygon(Node cell, List<Integer> loop, double[] values) {
        Vector3[] points = new Vector3[loop.size()];
        Arrays.setAll(points, k -> crossing(cell, loop.get(k), values));
        Vector3 centre =
                Arrays.stream(points).reduce(Vector3.ZERO, Vector3::plus).times(1.0 / points.length);
        if (!wanted.test(centre)) {
            return false;
        }
        int[] at = new int[points.length];
        for (int k = 0; k < at.length; k++) {
            Vector3 point = points[k];
            Edge edge = new Edge(cell.corner(loop.get(k) / 3), loop.get(k) % 3);
            at[k] = vertices.computeIfAbsent(edge, unseen -> mesh.addVertex(point));
        }
        if (at.length == 3) {
            mesh.addTriangle(at[0], at[1], at[2]);
        } else if (at.length == 4) {
            int k = worstSigma(points, 0) <= worstSigma(points, 1) ? 0 : 1;
            mesh.addTriangle(at[k], at[k + 1], at[k + 2]);
            mesh.addTriangle(at[k], at[k + 2], at[(k + 3) % 4]);
        } else {
            // A diagonal of a larger polygon may lie in a face, where the next cell could use it too.
            int hub = mesh.addVertex(centre);
            for (int k = 0; k < at.length; k++) {
                mesh.addTriangle(hub, at[k], at[(k + 1) % at.length]);
            }
        }
        return true;
    }

    private static Vector3 crossing(Node cell, int edge, double[] values) {
        int from = edge / 3, to = from | 1 << edge % 3;
        double share = Math.max(CLEARANCE, Math.min(1 - CLEARANCE, values[from] / (values[from] - values[to])));
        Vector3 start = cell.corner(from).position();
        return start.plus(cell.corner(to).position().minus(start).times(share));
    }

    private static double worstSigma(Vector3[] quad, int diagonal) {
        return Math.max(
                Triangle.sigma(quad[diagonal], quad[diagonal + 1], quad[diagonal + 2]),
                Triangle.sigma(quad[diagonal], quad[diagonal + 2], quad[(diagonal + 3) % 4]));
    }
}
