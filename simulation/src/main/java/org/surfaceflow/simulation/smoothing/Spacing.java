package org.surfaceflow.simulation.smoothing;

import java.util.BitSet;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.measure.VolumeOffset;
import org.surfaceflow.kernel.topology.Fans;

/**
 * Slides vertices apart where a step has squeezed their triangles, as in a crease that fills. So the mesh need not be
 * edited there. A vertex moves across its normal, which keeps the volume.
 */
final class Spacing {
    /** Well below what is unfit, and above what the steps leave of most meshes. */
    private static final double SQUEEZED = 10;

    /** Of the width: the longest slide. */
    private static final double LONGEST = 0.25;

    /** A slide makes room for the neighbours, so each vertex gets several turns. */
    private static final int SWEEPS = 4;

    /** The shares of the way to the middle of its neighbours that a vertex tries. */
    private static final double[] SHARES = {1, 0.5, 0.2};

    private final Stage stage;
    private final Fans fans;
    private final double[] x;

    /** Takes the positions to which a step would move a stage, and will change them. */
    Spacing(Stage stage, double[] x) {
        this.stage = stage;
        this.x = x;
        fans = stage.gauge.fans;
    }

    void improve() {
        BitSet vertices = stage.gauge.squeezed(stage.positions(), x, SQUEEZED);
        double[] gradient = new double[vertices.isEmpty() ? 0 : x.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            vertices.stream().filter(vertex -> worstAt(vertex) > SQUEEZED).forEach(vertex -> {
                VolumeOffset.gradient(fans, x, gradient, vertex, vertex + 1);
                slide(vertex, Vector3.at(gradient, vertex).unit(), LONGEST * stage.width(vertex));
            });
        }
    }

    private void slide(int vertex, Vector3 normal, double most) {
        Vector3 start = Vector3.at(x, vertex);
        Vector3 pull = Vector3.ZERO;
        int from = fans.starts()[vertex], to = fans.starts()[vertex + 1];
        for (int k = from; k < to; k++) {
            pull = pull.plus(Vector3.at(x, fans.neighbours()[k]).minus(start).times(1.0 / (to - from)));
        }
        pull = pull.minus(normal.times(normal.dot(pull)));
        pull = pull.length() > most ? pull.unit().times(most) : pull;
        Vector3 best = start;
        double least = worstAt(vertex);
        for (double share : SHARES) {
            start.plus(pull.times(share)).storeAt(x, vertex);
            double worst = worstAt(vertex);
            if (worst < least) {
                least = worst;
                best = Vector3.at(x, vertex);
            }
        }
        best.storeAt(x, vertex);
    }

    private double worstAt(int vertex) {
        double worst = 0;
        int end = fans.starts()[vertex + 1];
        for (int k = fans.starts()[vertex], previous = end - 1; k < end; previous = k++) {
            worst = Math.max(
                    worst, TriangleFormulas.sigma(x, vertex, fans.neighbours()[previous], fans.neighbours()[k]));
        }
        return worst;
    }
}
