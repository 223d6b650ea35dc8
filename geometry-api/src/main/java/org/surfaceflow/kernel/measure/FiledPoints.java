package org.surfaceflow.kernel.measure;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;
import org.surfaceflow.kernel.topology.VertexData;

/**
 * Points that a mesh must stay near as it is edited, each with its own tolerance. Each is filed under a triangle near
 * it, so an edit finds its points without a search. A half-edge stands for its triangle.
 */
public final class FiledPoints {
    /** Of its tolerance. A point so near a triangle has room for the next edit, and looks for no nearer one. */
    private static final double SETTLED = 0.25;

    /** Triangles that are not yet in the mesh. */
    @FunctionalInterface
    public interface Replacements {
        double squaredDistance(int k, double x, double y, double z);
    }

    private final HalfEdgeMesh mesh;
    private final VertexData positions;

    /** For each point x, y, z and the tolerance. */
    private double[] points;

    private int count;

    // Linked lists: the first point of each triangle, and the one that follows each point.
    private int[] first = {};
    private int[] following;

    public FiledPoints(HalfEdgeMesh mesh, VertexData positions) {
        this.mesh = mesh;
        this.positions = positions;
        following = new int[mesh.vertexSlots()];
        points = new double[4 * following.length];
        makeRoom();
    }

    private void makeRoom() {
        int known = first.length;
        if (mesh.edgeSlots() > 3 * known) {
            first = Arrays.copyOf(first, mesh.edgeSlots() / 2);
            Arrays.fill(first, known, first.length, NONE);
        }
    }

    /** Adds the point at a share of the way along a half-edge. */
    public void add(int edge, double share, double tolerance) {
        if (count == following.length) {
            points = Arrays.copyOf(points, 8 * count);
            following = Arrays.copyOf(following, 2 * count);
        }
        double[] x = positions.array();
        for (int axis = 0, p = 3 * mesh.origin(edge), q = 3 * mesh.target(edge); axis < 3; axis++) {
            points[4 * count + axis] = x[p + axis] + share * (x[q + axis] - x[p + axis]);
        }
        points[4 * count + 3] = tolerance;
        file(count++, edge);
    }

    private void file(int point, int edge) {
        following[point] = first[edge / 3];
        first[edge / 3] = point;
    }

    /**
     * Tells whether the points of some triangles would all be near one of their replacements.
     *
     * @param slack the factor on the tolerances
     */
    public boolean stayNear(int[] edges, int replacementCount, Replacements replacements, double slack) {
        for (int k = 0; k < edges.length; k++) {
            int near = k < replacementCount ? k : 0;
            for (int point = first[edges[k] / 3]; point != NONE; point = following[point]) {
                double x = points[4 * point], y = points[4 * point + 1], z = points[4 * point + 2];
                double reach = slack * points[4 * point + 3];
                for (int tried = 1; replacements.squaredDistance(near, x, y, z) > reach * reach; tried++) {
                    if (tried == replacementCount) {
                        return false;
                    }
                    near = near + 1 < replacementCount ? near + 1 : 0;
                }
            }
        }
        return true;
    }

    /** Hands the points of the triangles that an edit has replaced to the nearest of the new ones. */
    public void refile(int[] oldEdges, int[] newEdges) {
        makeRoom();
        int[] lists = new int[oldEdges.length];
        for (int k = 0; k < lists.length; k++) {
            lists[k] = first[oldEdges[k] / 3];
            first[oldEdges[k] / 3] = NONE;
        }
        for (int k = 0; k < lists.length; k++) {
            for (int point = lists[k], rest; point != NONE; point = rest) {
                rest = following[point];
                file(point, nearest(4 * point, newEdges, k < newEdges.length ? k : 0));
            }
        }
    }

    private int nearest(int at, int[] edges, int start) {
        int nearest = edges[start];
        double least = Double.POSITIVE_INFINITY, enough = SETTLED * points[at + 3];
        for (int k = start; k < start + edges.length && least > enough * enough; k++) {
            int edge = edges[k < edges.length ? k : k - edges.length];
            int a = mesh.origin(edge), b = mesh.target(edge), c = mesh.apex(edge);
            double squared = TriangleFormulas.squaredDistance(
                    positions.array(), a, b, c, points[at], points[at + 1], points[at + 2]);
            nearest = squared < least ? edge : nearest;
            least = Math.min(least, squared);
        }
        return nearest;
    }
}
