package org.surfaceflow.studies.schemes;

import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.kernel.measure.VolumeOffset;

/** The matrices of one surface. The gradient of the volume is the normal weighted by area. */
final class SchemeMatrices {
    final OrderedMesh mesh;
    final FiniteElements elements;
    final double[] volumeGradient;

    SchemeMatrices(OrderedMesh mesh) {
        this.mesh = mesh;
        elements = new FiniteElements(mesh, new Workers(1));
        volumeGradient = new double[3 * mesh.vertexCount];
    }

    void placeOn(double[] positions) {
        elements.assemble(positions);
        VolumeOffset.gradient(mesh.fans, positions, volumeGradient, 0, mesh.vertexCount);
    }
}
