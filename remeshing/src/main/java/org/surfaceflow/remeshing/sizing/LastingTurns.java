package org.surfaceflow.remeshing.sizing;

import static org.surfaceflow.kernel.measure.TriangleFormulas.squaredDistance;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.topology.HalfEdges;

/**
 * How far the normal turns along the edges of each triangle, once it has been averaged over a length. The error in
 * space grows with the square of that turn. Noise, terraces and limbs far thinner than the length leave nothing of
 * theirs.
 */
public final class LastingTurns {
    /** The most that a normal moves towards its neighbours' mean in a sweep. */
    private static final double SWEEP = 0.7;

    /** These average over about two edges. Beyond that, {@link #STEEPEST} decides. */
    private static final int MOST_SWEEPS = 24;

    /** The most that the averaged normal can turn over the length, which it does across a crease. */
    private static final double STEEPEST = 0.45;

    private final Surface surface;
    private final int[] corners;
    private final double[] areas;

    /** For each triangle, the mean over its edges. */
    private final double[] squaredTurns;

    /** The same for the height of the arc over an edge, which is an eighth of its length times its turn. */
    private final double[] sags;

    public LastingTurns(Surface surface, double length) {
        this.surface = surface;
        corners = surface.connectivity().corners();
        areas = new double[surface.triangleCount()];
        squaredTurns = new double[areas.length];
        sags = new double[areas.length];
        double[] x = surface.positions();
        double[] normals = length > 0 ? averagedNormals(x, length) : surface.vertexNormals();
        double steepest = Math.pow(STEEPEST / length, 2);
        for (int edge = 0; edge < corners.length; edge++) {
            int a = corners[edge], b = corners[HalfEdges.next(edge)];
            if (!(surface.isPinned(a) && surface.isPinned(b))) {
                double squaredLength = squaredDistance(x, a, x, b);
                double squaredTurn = Math.min(squaredDistance(normals, a, normals, b), steepest * squaredLength);
                squaredTurns[edge / 3] += squaredTurn / 3;
                sags[edge / 3] += Math.sqrt(squaredTurn * squaredLength) / 8 / 3;
            }
        }
        for (int t = 0; t < areas.length; t++) {
            areas[t] = TriangleFormulas.doubleArea(x, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]) / 2;
        }
    }

    /** Lets the normals diffuse for the time length². A full step to the neighbours' mean takes a quarter of edge². */
    private double[] averagedNormals(double[] x, double length) {
        double[] normals = surface.vertexNormals();
        double[] squaredEdges = new double[surface.vertexCount()];
        int[] valences = new int[squaredEdges.length];
        for (int edge = 0; edge < corners.length; edge++) {
            squaredEdges[corners[edge]] += squaredDistance(x, corners[edge], x, corners[HalfEdges.next(edge)]);
            valences[corners[edge]]++;
        }
        double time = 4 * length * length;
        double usualEdge = Scales.edgeOf(surface);
        int sweeps = (int) Math.min(MOST_SWEEPS, Math.ceil(time / (SWEEP * usualEdge * usualEdge)));
        double[] weights = new double[valences.length];
        for (int vertex = 0; vertex < weights.length; vertex++) {
            weights[vertex] = Math.min(SWEEP / valences[vertex], time / sweeps / squaredEdges[vertex]);
        }
        for (int sweep = 0; sweep < sweeps; sweep++) {
            normals = swept(normals, weights);
        }
        return normals;
    }

    private double[] swept(double[] normals, double[] weights) {
        double[] next = normals.clone();
        for (int edge = 0; edge < corners.length; edge++) {
            int a = 3 * corners[edge], b = 3 * corners[HalfEdges.next(edge)];
            double weight = weights[corners[edge]];
            next[a] += weight * (normals[b] - normals[a]);
            next[a + 1] += weight * (normals[b + 1] - normals[a + 1]);
            next[a + 2] += weight * (normals[b + 2] - normals[a + 2]);
        }
        return next;
    }

    /**
     * Returns for each triangle by what factor its area is too large.
     *
     * @param turn the most along an edge
     * @param sag the most that an edge may lie below the smooth surface
     */
    public double[] excesses(double turn, double sag) {
        double[] excesses = new double[areas.length];
        Arrays.setAll(excesses, t -> Math.max(squaredTurns[t] / (turn * turn), sags[t] / sag));
        return excesses;
    }

    /**
     * Returns the mean of some excesses, in which each counts by its own value, so that flat parts do not dilute it.
     */
    public double typical(double[] excesses) {
        double sum = 0;
        double weights = 0;
        for (int t = 0; t < areas.length; t++) {
            sum += areas[t] * excesses[t] * excesses[t];
            weights += areas[t] * excesses[t];
        }
        return weights > 0 ? sum / weights : 0;
    }

    /** Returns for each vertex the mean of some excesses around it, over a goal. */
    public double[] atVertices(double[] excesses, double goal) {
        double[] sums = new double[surface.vertexCount()];
        double[] weights = TriangleFormulas.lumpedMasses(corners, surface.positions());
        for (int corner = 0; corner < corners.length; corner++) {
            sums[corners[corner]] += areas[corner / 3] / 3 * excesses[corner / 3];
        }
        Arrays.setAll(sums, vertex -> sums[vertex] / weights[vertex] / goal);
        return sums;
    }
}
