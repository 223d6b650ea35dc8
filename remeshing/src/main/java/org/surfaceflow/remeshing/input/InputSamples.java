package org.surfaceflow.remeshing.input;

import java.util.Arrays;
import org.surfaceflow.kernel.measure.FiledPoints;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/**
 * Chooses the points of the input that the new mesh must stay near. They bound the distance from the input to the new
 * mesh, which {@link Envelope} cannot see: a mesh without a spike is still inside the shell.
 */
final class InputSamples {
    /** In tolerances. Only triangles smaller than this can miss the edge between two samples, and so by little. */
    private static final double SPACING = 5;

    /** A long edge that bends less gets fewer samples: the coarsest triangles cut it by less than the tolerance. */
    private static final double FULL_BEND = Math.toRadians(2);

    private InputSamples() {}

    /** Returns the vertices of the unedited mesh, and points along its long, bent edges. */
    static FiledPoints of(EditableSurface mesh, Envelope envelope) {
        FiledPoints samples = new FiledPoints(mesh, mesh.positionData());
        double[] tolerances = new double[mesh.vertexSlots()];
        Arrays.fill(tolerances, envelope.widest());
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            tolerances[mesh.origin(edge)] = Math.min(tolerances[mesh.origin(edge)], envelope.tolerance(edge / 3));
        }
        for (int vertex = 0; vertex < tolerances.length; vertex++) {
            samples.add(mesh.firstSpoke(vertex), 0, tolerances[vertex]);
        }
        double spacing = SPACING * envelope.widest(), due = 0.5;
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if (edge < mesh.twin(edge) && mesh.length(edge) > spacing) {
                double tolerance = Math.min(envelope.tolerance(edge / 3), envelope.tolerance(mesh.twin(edge) / 3));
                double bend = Math.sqrt(Math.max(0, 2 - 2 * mesh.flatness(edge)));
                double share = Math.min(1, bend / FULL_BEND) * mesh.length(edge) / spacing;
                // What is left of a share goes to the next edge, so many slight bends get the samples of one sharp one.
                for (; due < share; due++) {
                    samples.add(edge, due / share, tolerance);
                }
                due -= share;
            }
        }
        return samples;
    }
}
