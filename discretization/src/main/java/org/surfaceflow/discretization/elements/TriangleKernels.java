package org.surfaceflow.discretization.elements;

import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/** Loops over triangles, or over the fans at vertices, that need positions alone. */
public final class TriangleKernels {
    private TriangleKernels() {}

    static double area(int[] corners, double[] x, int from, int to) {
        // Compensated, because "the energy did not rise" compares two of these sums.
        CompensatedSum sum = new CompensatedSum();
        double[] normal = new double[3];
        for (int t = from; t < to; t++) {
            sum.add(Math.sqrt(TriangleFormulas.areaNormal(corners, x, t, normal)));
        }
        return sum.value() / 2;
    }

    /** With J twice a triangle's area vector and δ its change, |J + δ| − |J| = (2J + δ)·δ / (|J + δ| + |J|). */
    public static double areaChange(int[] corners, double[] x, double[] d, int from, int to) {
        double sum = 0;
        for (int t = from; t < to; t++) {
            int p = 3 * corners[3 * t], q = 3 * corners[3 * t + 1], r = 3 * corners[3 * t + 2];
            double ax = x[q] - x[p], ay = x[q + 1] - x[p + 1], az = x[q + 2] - x[p + 2];
            double bx = x[r] - x[p], by = x[r + 1] - x[p + 1], bz = x[r + 2] - x[p + 2];
            double ux = d[q] - d[p], uy = d[q + 1] - d[p + 1], uz = d[q + 2] - d[p + 2];
            double vx = d[r] - d[p], vy = d[r + 1] - d[p + 1], vz = d[r + 2] - d[p + 2];
            double jx = ay * bz - az * by, jy = az * bx - ax * bz, jz = ax * by - ay * bx;
            bx += vx;
            by += vy;
            bz += vz;
            double dx = (uy * bz - uz * by) + (ay * vz - az * vy);
            double dy = (uz * bx - ux * bz) + (az * vx - ax * vz);
            double dz = (ux * by - uy * bx) + (ax * vy - ay * vx);
            double before = jx * jx + jy * jy + jz * jz;
            double growth = (2 * jx + dx) * dx + (2 * jy + dy) * dy + (2 * jz + dz) * dz;
            sum += growth / (Math.sqrt(before) + Math.sqrt(Math.abs(before + growth)));
        }
        return sum / 2;
    }

    /** Returns one less the cosine of the angle by which a triangle turns from positions x to y. */
    public static double turn(int[] corners, double[] x, double[] y, int t) {
        int p = 3 * corners[3 * t], q = 3 * corners[3 * t + 1], r = 3 * corners[3 * t + 2];
        double ax = x[q] - x[p], ay = x[q + 1] - x[p + 1], az = x[q + 2] - x[p + 2];
        double bx = x[r] - x[p], by = x[r + 1] - x[p + 1], bz = x[r + 2] - x[p + 2];
        double jx = ay * bz - az * by, jy = az * bx - ax * bz, jz = ax * by - ay * bx;
        double ux = y[q] - y[p], uy = y[q + 1] - y[p + 1], uz = y[q + 2] - y[p + 2];
        double vx = y[r] - y[p], vy = y[r + 1] - y[p + 1], vz = y[r + 2] - y[p + 2];
        double kx = uy * vz - uz * vy, ky = uz * vx - ux * vz, kz = ux * vy - uy * vx;
        double lengths = Math.sqrt((jx * jx + jy * jy + jz * jz) * (kx * kx + ky * ky + kz * kz));
        return lengths > 0 ? 1 - (jx * kx + jy * ky + jz * kz) / lengths : 2;
    }

    static void angleDefect(OrderedMesh mesh, double[] x, double[] result, int from, int to) {
        int[] starts = mesh.ringStarts;
        int[] rings = mesh.rings;
        for (int vertex = from; vertex < to; vertex++) {
            int i = 3 * vertex;
            double px = x[i], py = x[i + 1], pz = x[i + 2];
            int end = starts[vertex + 1];
            int j = 3 * rings[end - 1];
            double ux = x[j] - px, uy = x[j + 1] - py, uz = x[j + 2] - pz;
            double defect = 2 * Math.PI;
            for (int k = starts[vertex]; k < end; k++) {
                j = 3 * rings[k];
                double vx = x[j] - px, vy = x[j + 1] - py, vz = x[j + 2] - pz;
                double cx = uy * vz - uz * vy, cy = uz * vx - ux * vz, cz = ux * vy - uy * vx;
                defect -= Math.atan2(Math.sqrt(cx * cx + cy * cy + cz * cz), ux * vx + uy * vy + uz * vz);
                ux = vx;
                uy = vy;
                uz = vz;
            }
            result[vertex] = defect;
        }
    }

    /** Adds the gradient of a field on each triangle, times its area, to its corners. */
    static void addGradients(int[] corners, double[] x, double[] field, double[] sums) {
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first], b = corners[first + 1], c = corners[first + 2];
            Vector3 u = Vector3.between(x, a, b), v = Vector3.between(x, a, c);
            Vector3 gradient = u.cross(v)
                    .unit()
                    .cross(u.times(field[c] - field[a]).minus(v.times(field[b] - field[a])))
                    .times(0.5);
            gradient.addAt(sums, a);
            gradient.addAt(sums, b);
            gradient.addAt(sums, c);
        }
    }

    /** Adds ∫ c w·∇φ to each vertex, for its hat function φ, a field c and a vector field w. It sums to zero. */
    public static void addTransport(int[] corners, double[] x, double[] field, double[] vectors, double[] sums) {
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first], b = corners[first + 1], c = corners[first + 2];
            Vector3 ea = Vector3.between(x, b, c), eb = Vector3.between(x, c, a);
            Vector3 flux = Vector3.at(vectors, a)
                    .times(field[a])
                    .plus(Vector3.at(vectors, b).times(field[b]))
                    .plus(Vector3.at(vectors, c).times(field[c]));
            Vector3 across = flux.cross(ea.cross(eb).unit()).times(1.0 / 6);
            sums[a] += across.dot(ea);
            sums[b] += across.dot(eb);
            sums[c] -= across.dot(ea) + across.dot(eb);
        }
    }
}
