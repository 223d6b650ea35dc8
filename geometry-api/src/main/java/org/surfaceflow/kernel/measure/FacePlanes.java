package org.surfaceflow.kernel.measure;

import java.util.Arrays;
import org.surfaceflow.kernel.topology.Fans;

/**
 * The planes of the flat faces that each vertex lies on. Sharp edges cut a vertex's fan into sectors, and a sector whose
 * triangles lie in one plane is part of a flat face.
 */
final class FacePlanes {
    /** The cosine of 40 degrees, from which on remeshing keeps an edge as a crease. */
    private static final double SHARP = 0.766;

    /** The cosine of 1e-4 radians, ten times the bends that single precision leaves in a flat face. */
    private static final double FLAT = 1 - 5e-9;

    /** Of a vector's squared length. Less is what round-off leaves of one that is square to the planes. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Where each vertex's part of {@code normals} begins, and then where the last one ends. */
    private final int[] starts;

    /** For each vertex up to three unit vectors, square to each other, that span its faces' normals. */
    private double[] normals = new double[64];

    private double[] fan = new double[64];

    FacePlanes(Fans fans, double[] x) {
        starts = new int[fans.open().length + 1];
        for (int vertex = 0; vertex + 1 < starts.length; vertex++) {
            starts[vertex + 1] = starts[vertex];
            addFlatSectors(vertex, measureFan(fans, x, vertex), fans.open()[vertex]);
        }
    }

    /** Stores the unit normals of a vertex's triangles, and returns their number. */
    private int measureFan(Fans fans, double[] x, int vertex) {
        int first = fans.starts()[vertex], end = fans.starts()[vertex + 1];
        int count = end - first - (fans.open()[vertex] ? 1 : 0);
        fan = fan.length < 3 * count ? new double[3 * count] : fan;
        for (int k = 0; k < count; k++) {
            int p = 3 * vertex, q = 3 * fans.neighbours()[first + k];
            int r = 3 * fans.neighbours()[first + k + 1 < end ? first + k + 1 : first];
            double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
            double vx = x[r] - x[p], vy = x[r + 1] - x[p + 1], vz = x[r + 2] - x[p + 2];
            fan[3 * k] = uy * vz - uz * vy;
            fan[3 * k + 1] = uz * vx - ux * vz;
            fan[3 * k + 2] = ux * vy - uy * vx;
            scale(fan, 3 * k, 1 / Math.sqrt(dot(fan, 3 * k, fan, 3 * k)));
        }
        return count;
    }

    private void addFlatSectors(int vertex, int count, boolean open) {
        // The last triangle of a sector, so that the round ends with one.
        int last = count - 1;
        while (!open && last > 0 && bendAfter(last, count) >= SHARP) {
            last--;
        }
        boolean flat = true;
        for (int step = 1, k = last; step <= count; step++) {
            k = k + 1 < count ? k + 1 : 0;
            double cosine = open && step == count ? -1 : bendAfter(k, count);
            flat &= cosine < SHARP || cosine > FLAT;
            if (cosine < SHARP || step == count) {
                if (flat) {
                    add(vertex, 3 * k);
                }
                flat = true;
            }
        }
    }

    private double bendAfter(int k, int count) {
        return dot(fan, 3 * k, fan, k + 1 < count ? 3 * k + 3 : 0);
    }

    private void add(int vertex, int normal) {
        int end = starts[vertex + 1];
        normals = end + 3 > normals.length ? Arrays.copyOf(normals, 2 * end) : normals;
        System.arraycopy(fan, normal, normals, end, 3);
        double length = confine(normals, end, vertex);
        if (length > 0) {
            scale(normals, end, 1 / length);
            starts[vertex + 1] += 3;
        }
    }

    /** Keeps the part of a vector that lies in all the planes of a vertex, and returns its length. */
    double confine(double[] vectors, int at, int vertex) {
        double before = dot(vectors, at, vectors, at);
        for (int normal = starts[vertex]; normal < starts[vertex + 1]; normal += 3) {
            double height = dot(vectors, at, normals, normal);
            for (int axis = 0; axis < 3; axis++) {
                vectors[at + axis] -= height * normals[normal + axis];
            }
        }
        double after = dot(vectors, at, vectors, at);
        return after > NEGLIGIBLE * before ? Math.sqrt(after) : 0;
    }

    private static double dot(double[] u, int i, double[] v, int j) {
        return u[i] * v[j] + u[i + 1] * v[j + 1] + u[i + 2] * v[j + 2];
    }

    private static void scale(double[] vectors, int at, double factor) {
        vectors[at] *= factor;
        vectors[at + 1] *= factor;
        vectors[at + 2] *= factor;
    }
}
