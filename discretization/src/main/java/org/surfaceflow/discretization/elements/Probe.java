package org.surfaceflow.discretization.elements;

import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.geometry.Surface;

/** The operators of a surface at rest, with which a flow can be examined apart from the stepper. */
public final class Probe {
    private final OrderedMesh mesh;
    private final SurfaceOperators operators;

    public Probe(Surface surface) {
        mesh = new OrderedMesh(surface.connectivity());
        operators = new SurfaceOperators(mesh, new Workers(1));
        operators.placeOn(mesh.fromOriginal(surface.positions()));
    }

    /** Returns the operators. They never take back an array that they have lent. */
    public Operators operators() {
        return operators;
    }

    /** Returns a copy of one of the operators' fields, in the surface's own numbering. */
    public double[] toOriginal(double[] field) {
        return mesh.toOriginal(field);
    }
}
