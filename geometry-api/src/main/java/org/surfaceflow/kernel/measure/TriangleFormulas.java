package org.surfaceflow.kernel.measure;

import java.util.function.IntPredicate;

/** Measures of one triangle, which is given by its place in a mesh or by the sides u and v that leave its first corner. */
public final class TriangleFormulas {
    private TriangleFormulas() {}

    /** Stores the outward normal whose length is twice the triangle's area, and returns that length squared. */
    public static double areaNormal(int[] corners, double[] x, int triangle, double[] normal) {
        int p = 3 * corners[3 * triangle], q = 3 * corners[3 * triangle + 1], r = 3 * corners[3 * triangle + 2];
        double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
        double vx = x[r] - x[p], vy = x[r + 1] - x[p + 1], vz = x[r + 2] - x[p + 2];
        normal[0] = uy * vz - uz * vy;
        normal[1] = uz * vx - ux * vz;
        normal[2] = ux * vy - uy * vx;
        return normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2];
    }

    /** Returns twice the area of the triangle on three vertices. */
    public static double doubleArea(double[] x, int a, int b, int c) {
        int p = 3 * a, q = 3 * b, r = 3 * c;
        double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
        double vx = x[r] - x[p], vy = x[r + 1] - x[p + 1], vz = x[r + 2] - x[p + 2];
        return Math.sqrt(squared(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx));
    }

    /** Returns the scalar product of a vector and the unit normal of the triangle on three vertices; 0 if it is flat. */
    public static double facing(double[] x, int a, int b, int c, double towardsX, double towardsY, double towardsZ) {
        int p = 3 * a, q = 3 * b, r = 3 * c;
        double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
        double vx = x[r] - x[p], vy = x[r + 1] - x[p + 1], vz = x[r + 2] - x[p + 2];
        double nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
        double squared = squared(nx, ny, nz);
        return squared > 0 ? (nx * towardsX + ny * towardsY + nz * towardsZ) / Math.sqrt(squared) : 0;
    }

    /** Returns a third of the area of the triangles at each vertex. These weights integrate a linear field exactly. */
    public static double[] lumpedMasses(int[] corners, double[] x) {
        double[] masses = new double[x.length / 3];
        for (int first = 0; first < corners.length; first += 3) {
            double third = doubleArea(x, corners[first], corners[first + 1], corners[first + 2]) / 6;
            for (int corner = first; corner < first + 3; corner++) {
                masses[corners[corner]] += third;
            }
        }
        return masses;
    }

    /** Returns the cosine between the normals of the triangles abc and bad; 0 if one is flat. */
    public static double flatness(double[] x, int a, int b, int c, int d) {
        int p = 3 * a, q = 3 * b, r = 3 * c;
        double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
        double vx = x[r] - x[p], vy = x[r + 1] - x[p + 1], vz = x[r + 2] - x[p + 2];
        double nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
        double squared = squared(nx, ny, nz);
        return squared > 0 ? facing(x, b, a, d, nx, ny, nz) / Math.sqrt(squared) : 0;
    }

    /** Returns the scalar product of the sides from a vertex to two others. */
    public static double productAt(double[] x, int corner, int a, int b) {
        int p = 3 * a, q = 3 * b, r = 3 * corner;
        return (x[p] - x[r]) * (x[q] - x[r])
                + (x[p + 1] - x[r + 1]) * (x[q + 1] - x[r + 1])
                + (x[p + 2] - x[r + 2]) * (x[q + 2] - x[r + 2]);
    }

    /** Returns each vertex's unit normal, weighted by area; it is zero where the triangles' normals cancel. */
    public static double[] vertexNormals(int[] corners, double[] x) {
        double[] normals = new double[x.length];
        double[] normal = new double[3];
        for (int triangle = 0; triangle < corners.length / 3; triangle++) {
            areaNormal(corners, x, triangle, normal);
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                int at = 3 * corners[corner];
                normals[at] += normal[0];
                normals[at + 1] += normal[1];
                normals[at + 2] += normal[2];
            }
        }
        for (int at = 0; at < normals.length; at += 3) {
            double length = Math.sqrt(squared(normals[at], normals[at + 1], normals[at + 2]));
            double inverse = length > 0 ? 1 / length : 0;
            normals[at] *= inverse;
            normals[at + 1] *= inverse;
            normals[at + 2] *= inverse;
        }
        return normals;
    }

    /** Returns sigma, the circumradius over the inradius: 2 for an equilateral triangle, and infinite for a flat one. */
    public static double sigma(int[] corners, double[] x, int triangle) {
        return sigma(x, corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]);
    }

    /** Returns sigma of the triangle on three vertices. */
    public static double sigma(double[] x, int a, int b, int c) {
        int p = 3 * a, q = 3 * b, r = 3 * c;
        double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
        return sigma(ux, uy, uz, x[r] - x[p], x[r + 1] - x[p + 1], x[r + 2] - x[p + 2]);
    }

    /** Returns sigma, as far as it can harm a flow or be mended. A triangle with three pinned corners can do neither. */
    public static double freeSigma(int[] corners, double[] x, int triangle, IntPredicate pinned) {
        double sigma = sigma(corners, x, triangle);
        boolean fixed = pinned.test(corners[3 * triangle])
                && pinned.test(corners[3 * triangle + 1])
                && pinned.test(corners[3 * triangle + 2]);
        return fixed && Double.isFinite(sigma) ? 2 : sigma;
    }

    /** Returns the squared distance between entries of two arrays of x, y, z triples. */
    public static double squaredDistance(double[] a, int i, double[] b, int j) {
        double x = a[3 * i] - b[3 * j], y = a[3 * i + 1] - b[3 * j + 1], z = a[3 * i + 2] - b[3 * j + 2];
        return x * x + y * y + z * z;
    }

    /** The circumradius is abc / (4 area), and the inradius is 2 area / (a + b + c). */
    public static double sigma(double ux, double uy, double uz, double vx, double vy, double vz) {
        double a = Math.sqrt(squared(ux, uy, uz));
        double b = Math.sqrt(squared(vx, vy, vz));
        double c = Math.sqrt(squared(vx - ux, vy - uy, vz - uz));
        double normal = squared(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
        return normal > 0 ? a * b * c * (a + b + c) / (2 * normal) : Double.POSITIVE_INFINITY;
    }

    /** Returns the squared distance of a point from the triangle on three vertices. */
    public static double squaredDistance(double[] positions, int a, int b, int c, double x, double y, double z) {
        int p = 3 * a, q = 3 * b, r = 3 * c;
        double px = positions[p], py = positions[p + 1], pz = positions[p + 2];
        double ux = positions[q] - px, uy = positions[q + 1] - py, uz = positions[q + 2] - pz;
        double vx = positions[r] - px, vy = positions[r + 1] - py, vz = positions[r + 2] - pz;
        return squaredDistance(x - px, y - py, z - pz, ux, uy, uz, vx, vy, vz);
    }

    /** Returns the squared distance of the point (x, y, z), taken from the first corner. The triangle may be flat. */
    public static double squaredDistance(
            double x, double y, double z, double ux, double uy, double uz, double vx, double vy, double vz) {
        double nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
        double normal = squared(nx, ny, nz);
        // The foot of the point is (s u + t v) / normal.
        double s = (y * vz - z * vy) * nx + (z * vx - x * vz) * ny + (x * vy - y * vx) * nz;
        double t = (uy * z - uz * y) * nx + (uz * x - ux * z) * ny + (ux * y - uy * x) * nz;
        if (s > 0 && t > 0 && s + t < normal) {
            double height = x * nx + y * ny + z * nz;
            return height * height / normal;
        }
        double toU = toSide(x, y, z, ux, uy, uz), toV = toSide(x, y, z, vx, vy, vz);
        double toFar = toSide(x - ux, y - uy, z - uz, vx - ux, vy - uy, vz - uz), nearer = toU < toV ? toU : toV;
        return nearer < toFar ? nearer : toFar;
    }

    /** Stores the weights of a triangle's corners at its point nearest to (x, y, z). They are exact at a corner. */
    public static void nearestWeights(
            double x,
            double y,
            double z,
            double ux,
            double uy,
            double uz,
            double vx,
            double vy,
            double vz,
            double[] weights) {
        double nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
        double normal = squared(nx, ny, nz);
        double s = ((y * vz - z * vy) * nx + (z * vx - x * vz) * ny + (x * vy - y * vx) * nz) / normal;
        double t = ((uy * z - uz * y) * nx + (uz * x - ux * z) * ny + (ux * y - uy * x) * nz) / normal;
        if (!(s > 0 && t > 0 && s + t < 1)) {
            double wx = vx - ux, wy = vy - uy, wz = vz - uz;
            double toU = toSide(x, y, z, ux, uy, uz), toV = toSide(x, y, z, vx, vy, vz);
            if (toSide(x - ux, y - uy, z - uz, wx, wy, wz) < Math.min(toU, toV)) {
                t = nearestShare((x - ux) * wx + (y - uy) * wy + (z - uz) * wz, squared(wx, wy, wz));
                s = 1 - t;
            } else {
                s = toU <= toV ? nearestShare(x * ux + y * uy + z * uz, squared(ux, uy, uz)) : 0;
                t = toU <= toV ? 0 : nearestShare(x * vx + y * vy + z * vz, squared(vx, vy, vz));
            }
        }
        // In this order it is exactly 0 on the far side.
        weights[0] = (1 - t) - s;
        weights[1] = s;
        weights[2] = t;
    }

    private static double toSide(double x, double y, double z, double ux, double uy, double uz) {
        double share = nearestShare(x * ux + y * uy + z * uz, squared(ux, uy, uz));
        return squared(x - share * ux, y - share * uy, z - share * uz);
    }

    /** Returns the share of a side u at which it is nearest to a point p, given p·u and u·u. */
    public static double nearestShare(double along, double squaredLength) {
        return along <= 0 ? 0 : along >= squaredLength ? 1 : along / squaredLength;
    }

    private static double squared(double x, double y, double z) {
        return x * x + y * y + z * z;
    }
}
