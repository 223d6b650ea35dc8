package org.surfaceflow.remeshing.sizing;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/** Finds the spikes, fins and folds of a surface: the places that are sharper than its resolution can hold. */
public final class Spikes {
    /** Over the finest edge. A neck that is due to be cut has less than a third of this curvature. */
    private static final double SHARPEST = 2.5;

    /** The cosine between the normals at an edge that is folded. */
    private static final double FOLDED = -0.85;

    private Spikes() {}

    public static List<Vector3> of(Survey survey, Scales scales) {
        EditableSurface mesh = new EditableSurface(survey.surface);
        BitSet sharp = new BitSet();
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if (mesh.isPrimary(edge) && mesh.flatness(edge) < FOLDED) {
                sharp.set(mesh.origin(edge));
                sharp.set(mesh.target(edge));
            }
        }
        return IntStream.range(0, mesh.vertexSlots())
                .filter(vertex -> sharp.get(vertex) || isSharp(survey, vertex, scales))
                .mapToObj(mesh::position)
                .toList();
    }

    private static boolean isSharp(Survey survey, int vertex, Scales scales) {
        double bodySize = survey.bodySizes[survey.surface.connectivity().componentOf(vertex)];
        return survey.curvature[vertex] * scales.fineOn(bodySize) > SHARPEST;
    }
}
