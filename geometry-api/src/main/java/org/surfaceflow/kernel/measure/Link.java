package org.surfaceflow.kernel.measure;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.Arrays;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;
import org.surfaceflow.kernel.topology.VertexData;

/**
 * The sides around an edit, which stay: a loop of half-edges, or at a rim a path. The edit joins them to one point, the
 * hub. Their ends are gathered once, since an edit tries several hubs. One link serves for edit after edit.
 */
public final class Link {
    private final HalfEdgeMesh mesh;
    private final VertexData positions;
    private int count;
    private int[] sides = new int[16];

    /** For each side x, y and z of its origin, then of its target. */
    private double[] ends = new double[6 * sides.length];

    /** For each side the unit normal of its triangle with the hub. */
    private double[] normals = new double[3 * sides.length];

    public Link(HalfEdgeMesh mesh, VertexData positions) {
        this.mesh = mesh;
        this.positions = positions;
    }

    /** Turns to the far sides of a vertex's triangles, in the order of its fan. */
    public void aroundVertex(int vertex) {
        count = 0;
        addFan(mesh.firstSpoke(vertex), NONE);
    }

    /** Turns to the other sides of an inner edge's two triangles. */
    public void aroundTriangles(int edge) {
        count = 0;
        for (int side : new int[] {next(edge), previous(edge), next(mesh.twin(edge)), previous(mesh.twin(edge))}) {
            add(side, mesh.origin(side), mesh.target(side));
        }
    }

    /** Turns to the sides around the triangles at either end of an edge. */
    public void aroundEnds(int edge) {
        count = 0;
        addFan(edge, mesh.target(edge));
        addFan(mesh.twin(edge) == NONE ? next(edge) : mesh.twin(edge), mesh.origin(edge));
    }

    /** Goes once round from a spoke, and leaves out the triangles at a neighbour. */
    private void addFan(int start, int neighbour) {
        int spoke = start;
        do {
            int side = next(spoke), back = next(side), from = mesh.origin(side), to = mesh.origin(back);
            if (from != neighbour && to != neighbour) {
                add(side, from, to);
            }
            spoke = mesh.twin(back) == NONE ? mesh.cycle(spoke) : mesh.twin(back);
        } while (spoke != start);
    }

    private void add(int side, int from, int to) {
        if (count == sides.length) {
            grow();
        }
        double[] x = positions.array();
        int p = 3 * from, q = 3 * to, at = 6 * count;
        sides[count++] = side;
        ends[at] = x[p];
        ends[at + 1] = x[p + 1];
        ends[at + 2] = x[p + 2];
        ends[at + 3] = x[q];
        ends[at + 4] = x[q + 1];
        ends[at + 5] = x[q + 2];
    }

    private void grow() {
        sides = Arrays.copyOf(sides, 2 * count);
        ends = Arrays.copyOf(ends, 12 * count);
        normals = new double[6 * count];
    }

    public int count() {
        return count;
    }

    public int side(int k) {
        return sides[k];
    }

    /** Returns the sides, with room for some more at the end. */
    public int[] toArray(int room) {
        return Arrays.copyOf(sides, count + room);
    }

    /** Returns the half-edges that lead to the sides. Around a vertex, they are its fan. */
    public int[] spokes() {
        int[] spokes = new int[count];
        for (int k = 0; k < count; k++) {
            spokes[k] = previous(sides[k]);
        }
        return spokes;
    }

    /** Tells whether a point is within a distance of each side's origin. */
    public boolean isWithin(double distance, double x, double y, double z) {
        for (int at = 0; at < 6 * count; at += 6) {
            double dx = ends[at] - x, dy = ends[at + 1] - y, dz = ends[at + 2] - z;
            if (dx * dx + dy * dy + dz * dz > distance * distance) {
                return false;
            }
        }
        return true;
    }

    /** Returns the squared length of the edge from a side's target to the vertex that the side lies around. */
    public double squaredSpoke(int k) {
        return TriangleFormulas.squaredDistance(ends, 2 * k + 1, positions.array(), mesh.apex(sides[k]));
    }

    /**
     * Returns the step from a vertex that this closed link lies around to the weighted mean of its neighbours, within
     * its tangent plane, and then the mean distance to them.
     *
     * @param sizes by vertex; a neighbour's weight is the inverse of the sum of the two
     */
    public double[] stepToMiddle(int vertex, double[] sizes) {
        double[] x = positions.array();
        double px = x[3 * vertex], py = x[3 * vertex + 1], pz = x[3 * vertex + 2];
        double sx = 0, sy = 0, sz = 0, nx = 0, ny = 0, nz = 0, lengths = 0, weights = 0;
        for (int k = 0, at = 0; k < count; k++, at += 6) {
            double ux = ends[at] - px, uy = ends[at + 1] - py, uz = ends[at + 2] - pz;
            double vx = ends[at + 3] - px, vy = ends[at + 4] - py, vz = ends[at + 5] - pz;
            double weight = 1 / (sizes[vertex] + sizes[mesh.origin(sides[k])]);
            sx += weight * ux;
            sy += weight * uy;
            sz += weight * uz;
            nx += uy * vz - uz * vy;
            ny += uz * vx - ux * vz;
            nz += ux * vy - uy * vx;
            lengths += weight * Math.sqrt(ux * ux + uy * uy + uz * uz);
            weights += weight;
        }
        double squared = nx * nx + ny * ny + nz * nz, up = squared > 0 ? (sx * nx + sy * ny + sz * nz) / squared : 0;
        return new double[] {
            (sx - up * nx) / weights, (sy - up * ny) / weights, (sz - up * nz) / weights, lengths / weights
        };
    }

    /** Returns sigma of the triangle that a side would make with a hub. */
    public double sigma(int k, double x, double y, double z) {
        double[] e = ends;
        int at = 6 * k;
        return TriangleFormulas.sigma(
                e[at] - x, e[at + 1] - y, e[at + 2] - z, e[at + 3] - x, e[at + 4] - y, e[at + 5] - z);
    }

    /** Finds the normals of the triangles with a hub. */
    public void joinTo(double x, double y, double z) {
        for (int k = 0, at = 0; k < count; k++, at += 6) {
            double ux = ends[at] - x, uy = ends[at + 1] - y, uz = ends[at + 2] - z;
            double vx = ends[at + 3] - x, vy = ends[at + 4] - y, vz = ends[at + 5] - z;
            double nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
            double squared = nx * nx + ny * ny + nz * nz;
            double scale = squared > 0 ? 1 / Math.sqrt(squared) : 0;
            normals[3 * k] = scale * nx;
            normals[3 * k + 1] = scale * ny;
            normals[3 * k + 2] = scale * nz;
        }
    }

    /** Returns x, y and z of each of those normals, to be read only. */
    public double[] normals() {
        return normals;
    }

    /** Returns the cosine between the normal at a side and that of a half-edge's triangle; 1 if there is none. */
    public double flatnessWith(int k, int edge) {
        return edge == NONE
                ? 1
                : TriangleFormulas.facing(
                        positions.array(),
                        mesh.origin(edge),
                        mesh.target(edge),
                        mesh.apex(edge),
                        normals[3 * k],
                        normals[3 * k + 1],
                        normals[3 * k + 2]);
    }

    /** Returns the cosine between the normals at a side and the next; 1 where a path ends. */
    public double flatnessAfter(int k) {
        int following = k + 1 < count ? k + 1 : 0;
        int i = 3 * k, j = 3 * following;
        return mesh.target(sides[k]) == mesh.origin(sides[following])
                ? normals[i] * normals[j] + normals[i + 1] * normals[j + 1] + normals[i + 2] * normals[j + 2]
                : 1;
    }
}
