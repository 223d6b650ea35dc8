package org.surfaceflow.remeshing.sizing;

import static org.surfaceflow.kernel.measure.TriangleFormulas.squaredDistance;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.remeshing.mesh.Bodies;

/** How well a mesh resolves its surface. It is taken after every step, so it works on flat arrays. */
public final class Survey {
    public final Surface surface;
    /** At each vertex, the largest change of the normal along an edge that is long enough to be split. */
    final float[] turn;
    /** At each vertex, the largest change of the normal per length. */
    public final float[] curvature;

    final double[] bodySizes;
    final double largestTurn;
    public final double largestCurvature;
    final double longestEdge;
    /** The shortest edge, over the finest length of its body. */
    final double crowding;

    public Survey(Surface surface, Scales scales) {
        this.surface = surface;
        bodySizes = Bodies.sizesToResolve(surface);
        int[] corners = surface.connectivity().corners();
        double[] x = surface.positions();
        double[] normals = TriangleFormulas.vertexNormals(corners, x);
        // Squared curvatures could leave a float's range in other units.
        double unit = surface.size();
        Edges edges = new Edges(corners, x, normals, 4 * scales.fine() * scales.fine(), unit * unit);
        double[] shortest = new double[bodySizes.length];
        Arrays.fill(shortest, Double.POSITIVE_INFINITY);
        for (int first = 0; first < corners.length; first += 3) {
            int body = surface.connectivity().componentOf(corners[first]);
            shortest[body] = edges.addTriangle(first, shortest[body]);
        }
        turn = roots(edges.turns, 1);
        curvature = roots(edges.curvatures, unit);
        surface.connectivity().rims().forEach(rim -> followRim(rim, edges.splittable));
        double tightest = Double.POSITIVE_INFINITY;
        for (int body = 0; body < shortest.length; body++) {
            tightest = Math.min(tightest, Math.sqrt(shortest[body]) / scales.fineOn(bodySizes[body]));
        }
        crowding = tightest;
        longestEdge = Math.sqrt(edges.longest);
        largestTurn = max(turn);
        largestCurvature = max(curvature);
    }

    /** The squares of the measures. They are kept as the bits of floats, which order alike and need no branch. */
    private final class Edges {
        private final int[] corners;
        private final double[] x;
        private final double[] normals;
        private final double splittable;
        private final double squaredUnit;
        private final boolean pinned = surface.hasPins();
        private final int[] turns = new int[surface.vertexCount()];
        private final int[] curvatures = new int[turns.length];
        private double longest;

        Edges(int[] corners, double[] x, double[] normals, double splittable, double squaredUnit) {
            this.squaredUnit = squaredUnit;
            this.corners = corners;
            this.x = x;
            this.normals = normals;
            this.splittable = splittable;
        }

        /** Returns the least of a squared length and those of the triangle's edges. */
        double addTriangle(int first, double shortest) {
            double least = shortest;
            int a = corners[first + 2];
            for (int corner = first; corner < first + 3; corner++) {
                int b = corners[corner];
                // Between pins, no mesh can do better.
                if (!(pinned && surface.isPinned(a) && surface.isPinned(b))) {
                    double length = squaredDistance(x, a, x, b);
                    double change = squaredDistance(normals, a, normals, b);
                    raise(curvatures, a, b, change * squaredUnit / length);
                    raise(turns, a, b, length > splittable ? change : 0);
                    least = length < least ? length : least;
                    longest = length > longest ? length : longest;
                }
                a = b;
            }
            return least;
        }
    }

    private static void raise(int[] field, int a, int b, double value) {
        int bits = value > 0 ? Float.floatToRawIntBits((float) value) : 0;
        field[a] = Math.max(field[a], bits);
        field[b] = Math.max(field[b], bits);
    }

    private static float[] roots(int[] squares, double unit) {
        float[] roots = new float[squares.length];
        for (int vertex = 0; vertex < roots.length; vertex++) {
            roots[vertex] = (float) (Math.sqrt(Float.intBitsToFloat(squares[vertex])) / unit);
        }
        return roots;
    }

    /** Where the contact angle is flat, the normals hardly show how a rim that slides bends. */
    private void followRim(int[] rim, double splittable) {
        for (int k = 0; k < rim.length; k++) {
            int a = rim[(k + 1) % rim.length], b = rim[(k + 2) % rim.length];
            if (!surface.isPinned(a) && !surface.isPinned(b)) {
                double length = between(a, b).length();
                double change = between(rim[k], b)
                        .unit()
                        .minus(between(a, rim[(k + 3) % rim.length]).unit())
                        .length();
                raise(curvature, a, b, (float) (change / length));
                raise(turn, a, b, length * length > splittable ? (float) change : 0);
            }
        }
    }

    private Vector3 between(int from, int to) {
        return surface.position(to).minus(surface.position(from));
    }

    public boolean hasEdgesOver(double length) {
        return longestEdge > length;
    }

    /** Returns the largest {@link #curvature} at each vertex and its neighbours. */
    double[] curvatureNearby() {
        int[] corners = surface.connectivity().corners();
        int[] bits = new int[turn.length];
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first], b = corners[first + 1], c = corners[first + 2];
            int largest = Math.max(
                    Float.floatToRawIntBits(curvature[a]),
                    Math.max(Float.floatToRawIntBits(curvature[b]), Float.floatToRawIntBits(curvature[c])));
            bits[a] = Math.max(bits[a], largest);
            bits[b] = Math.max(bits[b], largest);
            bits[c] = Math.max(bits[c], largest);
        }
        double[] nearby = new double[bits.length];
        for (int vertex = 0; vertex < bits.length; vertex++) {
            nearby[vertex] = Float.intBitsToFloat(bits[vertex]);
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
}
