package org.surfaceflow.remeshing;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;

/** How well a mesh resolves its surface. It is taken after every step, so it works on flat arrays. */
public final class Survey {
    final Surface surface;
    /** At each vertex, the largest change of the normal along an edge that is long enough to be split. */
    final float[] turn;
    /** At each vertex, the largest change of the normal per length. */
    final float[] curvature;

    final double[] bodySizes;
    final double largestTurn;
    final double largestCurvature;
    final double longestEdge;
    /** The shortest edge, over the finest length of its body. */
    final double crowding;

    /** Surveys a surface. */
    public Survey(Surface surface, Scales scales) {
        this.surface = surface;
        bodySizes = Scales.bodySizes(surface);
        int[] corners = surface.connectivity().corners();
        double[] x = surface.positions();
        double[] normals = normals(corners, x);
        turn = new float[surface.vertexCount()];
        curvature = new float[turn.length];
        double[] shortest = new double[bodySizes.length];
        Arrays.fill(shortest, Double.POSITIVE_INFINITY);
        double splittable = 4 * scales.fine() * scales.fine();
        double longest = 0;
        for (int corner = 0; corner < corners.length; corner++) {
            int a = corners[corner];
            int b = corners[EditableMesh.next(corner)];
            if (a < b) {
                double length = squaredDistance(x, a, b);
                double change = squaredDistance(normals, a, b);
                raise(curvature, a, b, (float) Math.sqrt(change / length));
                raise(turn, a, b, length > splittable ? (float) Math.sqrt(change) : 0);
                int body = surface.connectivity().componentOf(a);
                shortest[body] = length < shortest[body] ? length : shortest[body];
                longest = length > longest ? length : longest;
            }
        }
        double tightest = Double.POSITIVE_INFINITY;
        for (int body = 0; body < shortest.length; body++) {
            tightest = Math.min(tightest, Math.sqrt(shortest[body]) / scales.fineOn(bodySizes[body]));
        }
        crowding = tightest;
        longestEdge = Math.sqrt(longest);
        largestTurn = max(turn);
        largestCurvature = max(curvature);
    }

    /** Returns the largest {@link #curvature} at each vertex and its neighbours. */
    double[] curvatureNearby() {
        int[] corners = surface.connectivity().corners();
        double[] nearby = new double[turn.length];
        for (int first = 0; first < corners.length; first += 3) {
            float largest = Math.max(
                    curvature[corners[first]], Math.max(curvature[corners[first + 1]], curvature[corners[first + 2]]));
            for (int corner = first; corner < first + 3; corner++) {
                nearby[corners[corner]] = Math.max(nearby[corners[corner]], largest);
            }
        }
        return nearby;
    }

    private static void raise(float[] field, int a, int b, float value) {
        field[a] = value > field[a] ? value : field[a];
        field[b] = value > field[b] ? value : field[b];
    }

    private static double max(float[] field) {
        float max = 0;
        for (float value : field) {
            max = value > max ? value : max;
        }
        return max;
    }

    private static double squaredDistance(double[] field, int a, int b) {
        double x = field[3 * a] - field[3 * b];
        double y = field[3 * a + 1] - field[3 * b + 1];
        double z = field[3 * a + 2] - field[3 * b + 2];
        return x * x + y * y + z * z;
    }

    private static double[] normals(int[] corners, double[] x) {
        double[] normals = new double[x.length];
        for (int first = 0; first < corners.length; first += 3) {
            addAreaNormal(3 * corners[first], 3 * corners[first + 1], 3 * corners[first + 2], x, normals);
        }
        for (int i = 0; i < normals.length; i += 3) {
            double length = Math.sqrt(
                    normals[i] * normals[i] + normals[i + 1] * normals[i + 1] + normals[i + 2] * normals[i + 2]);
            double inverse = length > 0 ? 1 / length : 0;
            normals[i] *= inverse;
            normals[i + 1] *= inverse;
            normals[i + 2] *= inverse;
        }
        return normals;
    }

    private static void addAreaNormal(int p, int q, int r, double[] x, double[] normals) {
        for (int axis = 0; axis < 3; axis++) {
            int u = axis == 2 ? 0 : axis + 1;
            int v = axis == 0 ? 2 : axis - 1;
            double part = (x[q + u] - x[p + u]) * (x[r + v] - x[p + v]) - (x[q + v] - x[p + v]) * (x[r + u] - x[p + u]);
            normals[p + axis] += part;
            normals[q + axis] += part;
            normals[r + axis] += part;
        }
    }
}
