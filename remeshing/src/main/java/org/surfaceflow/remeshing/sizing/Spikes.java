package org.surfaceflow.remeshing.sizing;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/** Finds the spikes, fins and folds of a surface: the places that are sharper than its resolution can hold. */
public final class Spikes {
    /** Over the finest edge. A neck that is due to be cut has less than a third of this curvature. */
    private static final double SHARPEST = 2.5;

    /** The cosine between the normals at an edge that is folded. */
    private static final double FOLDED = -0.85;

    private Spikes() {}

    /** Returns their vertices, on the half-edges of the surveyed surface.  */
    public static BitSet of(Survey survey, EditableSurface mesh, Scales scales) {
        double[] fine = Arrays.stream(survey.bodySizes).map(scales::fineOn).toArray();
        int[] bodies = Bodies.byVertex(survey.surface);
        BitSet sharp = Bits.below(bodies.length, vertex -> survey.curvature[vertex] * fine[bodies[vertex]] > SHARPEST);
        mesh.primaryEdges().filter(edge -> mesh.flatness(edge) < FOLDED).forEach(edge -> {
            sharp.set(mesh.origin(edge));
            sharp.set(mesh.target(edge));
        });
        // No grid can take away the edge of a pinned part.
        BitSet pins = mesh.pinned();
        pins.andNot(mesh.lonePins());
        sharp.andNot(mesh.around(pins, 1));
        return sharp;
    }
}
