package org.surfaceflow.discretization.elements;

import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;

/** A flow's mobility b on one surface, and the elements that it weighs. */
public final class MobilityField {
    final double[] values;

    /**
     * The part of b that goes with two derivatives: all of it in a flow of second order, and √b in one of fourth. It
     * scales each factor of the preconditioner, the sliding, and the offset that restores a volume.
     */
    public final double[] shares;

    final FiniteElements elements;

    MobilityField(OrderedMesh mesh, Workers workers) {
        values = new double[mesh.vertexCount];
        shares = new double[mesh.vertexCount];
        elements = new FiniteElements(mesh, workers);
    }

    void set(double[] mobility, int order, double[] positions) {
        for (int vertex = 0; vertex < values.length; vertex++) {
            values[vertex] = mobility[vertex];
            shares[vertex] = share(mobility[vertex], order);
        }
        elements.assemble(positions, values);
    }

    private static double share(double mobility, int order) {
        if (order <= 2) {
            return mobility;
        }
        return order == 4 ? Math.sqrt(mobility) : StrictMath.pow(mobility, 2.0 / order);
    }
}
