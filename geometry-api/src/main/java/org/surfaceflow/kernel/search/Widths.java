package org.surfaceflow.kernel.search;

import static org.surfaceflow.kernel.search.TriangleTree.NODE_ROW;
import static org.surfaceflow.kernel.search.TriangleTree.NORMAL;
import static org.surfaceflow.kernel.search.TriangleTree.TRIANGLE_ROW;
import static org.surfaceflow.kernel.search.TriangleTree.UNIT;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/**
 * Measures how thin a body or a gap is: the distance from a vertex to the nearest triangle that faces it, turns its
 * back on it, or belongs to another body.
 */
public final class Widths {
    /**
     * The cosine below which two normals are opposite. A right angle, as at the step of a voxel, is well short of it.
     */
    private static final double OPPOSITE = -0.3;

    private final TriangleTree fitted;
    private final int[] bodies;
    private final double[] x;
    private final Loops loops;

    Widths(TriangleTree fitted, int[] bodies, double[] x, Loops loops) {
        this.fitted = fitted;
        this.bodies = bodies;
        this.x = x;
        this.loops = loops;
    }

    /**
     * Returns the width at each vertex, or the reach if that is less. Only the chosen vertices are searched from. What
     * one finds on another body holds for that triangle's corners too, since a speck may face the middle of a large
     * one.
     */
    public double[] upTo(double reach, double[] normals, IntPredicate chosen) {
        double[] found = new double[bodies.length];
        int[] ranks = new int[bodies.length];
        Arrays.fill(ranks, -1);
        loops.forEach(bodies.length, (from, to) -> {
            Search search = new Search();
            for (int vertex = from; vertex < to; vertex++) {
                found[vertex] = reach;
                if (chosen.test(vertex)) {
                    search.from(vertex, normals, reach);
                    ranks[vertex] = search.nearest >= 0 && fitted.bodyAt(search.nearest) != bodies[vertex]
                            ? search.nearest
                            : -1;
                    found[vertex] = search.nearest < 0 ? reach : Math.sqrt(search.squared);
                }
            }
        });
        double[] widths = found.clone();
        for (int vertex = 0; vertex < widths.length; vertex++) {
            for (int k = 0; k < 3 && ranks[vertex] >= 0; k++) {
                int corner = fitted.corners[3 * ranks[vertex] + k];
                widths[corner] = Math.min(widths[corner], found[vertex]);
            }
        }
        return widths;
    }

    private final class Search {
        private final MortonTree tree = fitted.tree;
        private final double[] weights = new double[3];
        private int vertex;
        private int body;
        private int cellX, cellY, cellZ;
        private double nx, ny, nz;
        private double squared;
        private long squaredCells;
        private int nearest;

        void from(int start, double[] normals, double reach) {
            vertex = start;
            body = bodies[vertex];
            cellX = fitted.cellOf(vertex, 0);
            cellY = fitted.cellOf(vertex, 1);
            cellZ = fitted.cellOf(vertex, 2);
            nx = normals[3 * vertex];
            ny = normals[3 * vertex + 1];
            nz = normals[3 * vertex + 2];
            narrow(-1, reach * reach);
            visit(0);
        }

        private void narrow(int rank, double squaredDistance) {
            nearest = rank;
            squared = squaredDistance;
            long cells = fitted.inCells(Math.sqrt(squared));
            squaredCells = cells * cells;
        }

        private void visit(int node) {
            int[] nodes = fitted.nodes;
            int at = NODE_ROW * node + NORMAL;
            double least = nx * nodes[nx > 0 ? at : at + 3]
                    + ny * nodes[ny > 0 ? at + 1 : at + 4]
                    + nz * nodes[nz > 0 ? at + 2 : at + 5];
            if (least >= OPPOSITE * UNIT && fitted.nodeBodies[node] == body) {
                return;
            } else if (tree.isLeaf(node)) {
                visitLeaf(node);
                return;
            }
            int one = node + 1, other = tree.secondChild(node);
            long toOne = distanceTo(nodes, NODE_ROW * one), toOther = distanceTo(nodes, NODE_ROW * other);
            if (Math.min(toOne, toOther) <= squaredCells) {
                visit(toOne <= toOther ? one : other);
            }
            if (Math.max(toOne, toOther) <= squaredCells) {
                visit(toOne <= toOther ? other : one);
            }
        }

        private long distanceTo(int[] rows, int at) {
            long dx = Math.max(0, Math.max(rows[at] - cellX, cellX - rows[at + 3]));
            long dy = Math.max(0, Math.max(rows[at + 1] - cellY, cellY - rows[at + 4]));
            long dz = Math.max(0, Math.max(rows[at + 2] - cellZ, cellZ - rows[at + 5]));
            return dx * dx + dy * dy + dz * dz;
        }

        private void visitLeaf(int node) {
            int[] rows = fitted.triangles;
            boolean ownBody = fitted.nodeBodies[node] == body;
            for (int rank = tree.start(node), end = tree.end(node); rank < end; rank++) {
                int at = TRIANGLE_ROW * rank + NORMAL;
                boolean foreign = !ownBody && fitted.bodyAt(rank) != body;
                if ((foreign || nx * rows[at] + ny * rows[at + 1] + nz * rows[at + 2] < OPPOSITE * UNIT)
                        && distanceTo(rows, at - NORMAL) <= squaredCells) {
                    measure(rank, foreign);
                }
            }
        }

        /** The way to the triangle must lie within 60 degrees of the normals, or it leads along a sheet that bends. */
        private void measure(int rank, boolean foreign) {
            int i = 3 * vertex;
            int p = 3 * fitted.corners[3 * rank], q = 3 * fitted.corners[3 * rank + 1];
            int r = 3 * fitted.corners[3 * rank + 2];
            if (i == p || i == q || i == r) {
                return;
            }
            double dx = x[i] - x[p], dy = x[i + 1] - x[p + 1], dz = x[i + 2] - x[p + 2];
            double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
            double vx = x[r] - x[p], vy = x[r + 1] - x[p + 1], vz = x[r + 2] - x[p + 2];
            TriangleFormulas.nearestWeights(dx, dy, dz, ux, uy, uz, vx, vy, vz, weights);
            dx -= weights[1] * ux + weights[2] * vx;
            dy -= weights[1] * uy + weights[2] * vy;
            dz -= weights[1] * uz + weights[2] * vz;
            double distance = dx * dx + dy * dy + dz * dz;
            int[] rows = fitted.triangles;
            int at = TRIANGLE_ROW * rank + NORMAL;
            double along = dx * nx + dy * ny + dz * nz - (dx * rows[at] + dy * rows[at + 1] + dz * rows[at + 2]) / UNIT;
            if (distance < squared && (foreign || along * along >= distance)) {
                narrow(rank, distance);
            }
        }
    }
}
