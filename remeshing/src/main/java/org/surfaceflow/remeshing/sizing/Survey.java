package org.surfaceflow.remeshing.sizing;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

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
        turn = new float[surface.vertexCount()];
        curvature = new float[turn.length];
        double[] shortest = new double[bodySizes.length];
        Arrays.fill(shortest, Double.POSITIVE_INFINITY);
        double splittable = 4 * scales.fine() * scales.fine();
        double longest = 0;
        for (int corner = 0; corner < corners.length; corner++) {
            int a = corners[corner];
            int b = corners[next(corner)];
            // An edge of a rim has only one direction. Between pins, no mesh can do better.
            if ((a < b
                            || (surface.connectivity().isOnRim(a)
                                    && surface.connectivity().isOnRim(b)))
                    && !(surface.isPinned(a) && surface.isPinned(b))) {
                double length = squaredDistance(x, a, b);
                double change = squaredDistance(normals, a, b);
                raise(curvature, a, b, (float) Math.sqrt(change / length));
                raise(turn, a, b, length > splittable ? (float) Math.sqrt(change) : 0);
                int body = surface.connectivity().componentOf(a);
                shortest[body] = length < shortest[body] ? length : shortest[body];
                longest = length > longest ? length : longest;
            }
        }
        surface.connectivity().rims().forEach(rim -> followRim(rim, splittable));
        double tightest = Double.POSITIVE_INFINITY;
        for (int body = 0; body < shortest.length; body++) {
            tightest = Math.min(tightest, Math.sqrt(shortest[body]) / scales.fineOn(bodySizes[body]));
        }
        crowding = tightest;
        longestEdge = Math.sqrt(longest);
        largestTurn = max(turn);
        largestCurvature = max(curvature);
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
}
