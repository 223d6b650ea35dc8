package org.surfaceflow.discretization.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Symmetry;
import org.surfaceflow.geometry.Vector3;

/**
 * The heights by which each body moves as a whole, as far as the flow does not mind. An uneven mesh lets a body creep and
 * turn for ever, which is neither an instability nor a way to rest.
 */
public final class RigidMotions {
    /** Of the square of a body's size. Turning it about an axis of its own moves it by less, and only by the mesh's error. */
    private static final double LEAST_TURNING = 1e-3;

    private final int[] bodies;
    private final int bodyCount;
    private final double[] mass;

    /** On each body they are orthonormal, or zero. */
    private final List<double[]> fields = new ArrayList<>();

    public RigidMotions(Flow flow, SurfaceOperators surface) {
        OrderedMesh mesh = surface.mesh();
        bodies = mesh.components;
        bodyCount = mesh.componentCount;
        mass = surface.mass();
        BitSet pinned = new BitSet();
        BitSet onWall = new BitSet();
        Arrays.stream(mesh.pins.vertices).forEach(vertex -> pinned.set(bodies[vertex]));
        Arrays.stream(mesh.contactLine.vertices).forEach(vertex -> onWall.set(bodies[vertex]));
        Vector3 up = onWall.isEmpty() ? new Vector3(0, 0, 1) : mesh.contactLine.normal;
        Vector3[] axes = {up.perpendicular(), up.cross(up.perpendicular()), up};
        double[] sweeps = surface.elements().sweeps();
        double[] areas = surface.bodySums(mass);
        int count = FlowEvaluator.movesBodies(flow) ? 0 : flow.symmetries().contains(Symmetry.ROTATION) ? 6 : 3;
        for (int k = 0; k < count; k++) {
            boolean turns = k >= 3;
            boolean staysOnWall = turns == (k % 3 == 2);
            Vector3 axis = axes[k % 3];
            double[] field = new double[bodies.length];
            Arrays.setAll(field, vertex -> {
                Vector3 motion = turns ? axis.cross(Vector3.at(surface.ownPositions(), vertex)) : axis;
                boolean held = pinned.get(bodies[vertex]) || (onWall.get(bodies[vertex]) && !staysOnWall);
                return held ? 0 : motion.dot(Vector3.at(sweeps, vertex));
            });
            removeFrom(field);
            double[] squares = products(field, field);
            Arrays.setAll(field, vertex -> {
                int body = bodies[vertex];
                double least = turns ? LEAST_TURNING * areas[body] * areas[body] / (4 * Math.PI) : 0;
                return squares[body] > least ? field[vertex] / Math.sqrt(squares[body]) : 0;
            });
            fields.add(field);
        }
    }

    public void removeFrom(double[] heights) {
        for (double[] field : fields) {
            double[] shares = products(field, heights);
            Arrays.setAll(heights, vertex -> heights[vertex] - shares[bodies[vertex]] * field[vertex]);
        }
    }

    private double[] products(double[] a, double[] b) {
        double[] sums = new double[bodyCount];
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            sums[bodies[vertex]] += mass[vertex] * a[vertex] * b[vertex];
        }
        return sums;
    }
}
