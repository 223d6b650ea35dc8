package org.surfaceflow.discretization.elements;

import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.kernel.measure.VolumeOffset;

/** The matrices of one surface, for schemes outside the core. Arrays are lent, and in the mesh's own numbering. */
public final class Assembly {
    private final OrderedMesh mesh;
    private final FiniteElements elements;
    private final double[] volumeGradient;

    /** Makes room for a mesh's matrices. */
    public Assembly(OrderedMesh mesh) {
        this.mesh = mesh;
        elements = new FiniteElements(mesh, new Workers(1));
        volumeGradient = new double[3 * mesh.vertexCount];
    }

    /** Assembles on a surface. */
    public void placeOn(double[] positions) {
        elements.assemble(positions);
        VolumeOffset.gradient(mesh.fans, positions, volumeGradient, 0, mesh.vertexCount);
    }

    /** Returns where each vertex's neighbours start. */
    public int[] ringStarts() {
        return mesh.ringStarts;
    }

    /** Returns the neighbours of all vertices. */
    public int[] rings() {
        return mesh.rings;
    }

    /** Returns the cotangent weight of each neighbour: (A f)_i is the sum of weight × (f_i − f_j). */
    public double[] stiffness() {
        return elements.stiffness;
    }

    /** Returns the lumped mass. */
    public double[] mass() {
        return elements.mass;
    }

    /** Returns the gradient of the volume, which is the normal weighted by area. */
    public double[] volumeGradient() {
        return volumeGradient;
    }

    /** Returns by how much a displacement changes the area of any surface on this mesh, free of cancellation. */
    public double areaChange(double[] positions, double[] displacement) {
        return TriangleKernels.areaChange(mesh.corners, positions, displacement, 0, mesh.triangleCount);
    }
}
