package org.surfaceflow.remeshing.sizing;

import static org.surfaceflow.kernel.measure.TriangleFormulas.squaredDistance;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.topology.HalfEdges;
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
        double splittable = 4 * scales.fine() * scales.fine();
        turn = new float[surface.vertexCount()];
        curvature = new float[turn.length];
        double least = Double.POSITIVE_INFINITY, longest = 0;
        double[] shortest = new double[bodySizes.length];
        Arrays.fill(shortest, Double.POSITIVE_INFINITY);
        // Until the roots are taken below, all measures are squares.
        for (int edge = 0; edge < corners.length; edge++) {
            int a = corners[edge], b = corners[HalfEdges.next(edge)];
            // Between pins, no mesh can do better.
            if (!(surface.isPinned(a) && surface.isPinned(b))) {
                double length = squaredDistance(x, a, x, b);
                double change = squaredDistance(normals, a, normals, b);
                raise(curvature, a, b, change * (unit * unit) / length);
                // A pin holds a kink, which no mesh resolves.
                boolean kinked = surface.isPinned(a) || surface.isPinned(b);
                raise(turn, a, b, length > splittable && !kinked ? change : 0);
                int body = surface.connectivity().componentOf(a);
                shortest[body] = length < shortest[body] ? length : shortest[body];
                longest = length > longest ? length : longest;
            }
        }
        surface.connectivity().rims().forEach(rim -> followRim(rim, splittable, unit));
        float mostTurn = 0, mostCurvature = 0;
        for (int vertex = 0; vertex < turn.length; vertex++) {
            turn[vertex] = (float) Math.sqrt(turn[vertex]);
            curvature[vertex] = (float) (Math.sqrt(curvature[vertex]) / unit);
            mostTurn = Math.max(mostTurn, turn[vertex]);
            mostCurvature = Math.max(mostCurvature, curvature[vertex]);
        }
        for (int body = 0; body < shortest.length; body++) {
            least = Math.min(least, Math.sqrt(shortest[body]) / scales.fineOn(bodySizes[body]));
        }
        crowding = least;
        longestEdge = Math.sqrt(longest);
        largestTurn = mostTurn;
        largestCurvature = mostCurvature;
    }

    /** Where the contact angle is flat, the normals hardly show how a rim that slides bends. */
    private void followRim(int[] rim, double splittable, double unit) {
        for (int k = 0; k < rim.length; k++) {
            int a = rim[(k + 1) % rim.length], b = rim[(k + 2) % rim.length];
            if (!surface.isPinned(a) && !surface.isPinned(b)) {
                double length = between(a, b).length();
                double change = between(rim[k], b)
                        .unit()
                        .minus(between(a, rim[(k + 3) % rim.length]).unit())
                        .length();
                raise(curvature, a, b, Math.pow(change * unit / length, 2));
                raise(turn, a, b, length * length > splittable ? change * change : 0);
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
        double[] nearby = new double[curvature.length];
        for (int first = 0; first < corners.length; first += 3) {
            int a = corners[first], b = corners[first + 1], c = corners[first + 2];
            double largest = Math.max(curvature[a], Math.max(curvature[b], curvature[c]));
            nearby[a] = Math.max(nearby[a], largest);
            nearby[b] = Math.max(nearby[b], largest);
            nearby[c] = Math.max(nearby[c], largest);
        }
        return nearby;
    }

    /** Raises a field to a value at both ends of an edge. An edge without length gives NaN, which is passed over. */
    private static void raise(float[] field, int a, int b, double value) {
        float rounded = value > 0 ? (float) value : 0;
        field[a] = Math.max(field[a], rounded);
        field[b] = Math.max(field[b], rounded);
    }
}
