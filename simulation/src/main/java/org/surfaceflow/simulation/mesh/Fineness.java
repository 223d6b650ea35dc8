package org.surfaceflow.simulation.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.sizing.LastingTurns;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.simulation.checkpoint.Entries;

/**
 * Judges whether a mesh is fine enough for the curvature that lasts through a run. With a turn t of the normal along an
 * edge, rates and times are off by about t²/3. And a surface that moves ends about as far from the true one as its
 * edges lie below a smooth surface through its vertices.
 */
public final class Fineness {
    public static final String TOO_COARSE = "the mesh is too coarse for its curvature, and may not be refined, so times"
            + " may be off by several percent; " + Advice.SMALLER_EDGES + " lowers that error, and "
            + Advice.STUDY_IN_SPACE
            + " measures it";

    /** The accuracy that the two limits go with. The edges follow its cube root, as the steps do. */
    private static final double USUAL_ACCURACY = 1e-3;

    /** The turn at which times are off by a percent. */
    private static final double TURN = 0.175;

    /** Of the size: the sag that is allowed once the surface has come a long way. */
    private static final double SAG = 1.5e-3;

    /** Of the size: the way from which that holds. Before, the sag allowed is larger in proportion. */
    private static final double LONG_WAY = 0.1;

    /** The excess that a finer mesh aims at, so that it lasts. */
    private static final double GOAL = 0.55;

    /** The excess from which a mesh that may not be refined gets a warning, at the usual accuracy. */
    private static final double WARNED = 2;

    /** Of the size. Thinner parts count less: they hold little of the result, and a scan has many. */
    private static final double THINNEST = 0.3;

    /**
     * Of the size: the way after which the mesh is looked at again. One with room to spare waits up to so many of them.
     */
    private static final double LOOK_EVERY = 0.02;

    private static final double LONGEST_PAUSE = 4;

    /** No mesh is refined beyond this unasked; a user who wants more sets the edge length. */
    private static final int MOST_VERTICES = 250_000;

    /** A mesh that cannot have all the vertices that it wants is refined only if it can grow by this factor. */
    private static final double WORTH_A_MESH = 2;

    /** In the shortest wave that the flow can form. With fewer, a crystal's corners catch on the vertices, and each jump costs steps. */
    private static final double EDGES_PER_WAVE = 3;

    private final MeshSettings settings;
    private final double wavelength;

    /** The input's mean thickness; zero if the mesh is not to be judged. */
    private double thickness;

    private double size;
    private double travelled;
    private double nextLook;

    public Fineness(MeshSettings settings, double wavelength, Surface input) {
        this.wavelength = wavelength;
        this.settings = settings;
        // A body on a wall counts with its mirror image.
        size = input.size() * (settings.wall() == null ? 1 : Math.sqrt(2));
        thickness = Math.max(2 * Math.abs(input.volume()) / input.area(), THINNEST * input.size());
    }

    public void keep(Entries entries) {
        thickness = entries.keep("thickness", thickness);
        size = entries.keep("size", size);
        travelled = entries.keep("travelled", travelled);
        nextLook = entries.keep("nextLook", nextLook);
    }

    /**
     * Counts the distance of a step, and returns whether the mesh is to be looked at again.
     *
     * @param ahead about the distance that is left; for the last of it, a finer mesh comes too late
     */
    public boolean isDueAfter(double distance, double ahead) {
        travelled += distance;
        return travelled > nextLook && ahead > LOOK_EVERY * size;
    }

    /**
     * Returns by what factor the triangles at each vertex are too large in area, if the mesh is to be refined. Where
     * the user's choices forbid that, it warns.
     */
    public Optional<double[]> refinementOf(Surface surface, Consumer<String> warn) {
        if (thickness == 0) {
            return Optional.empty();
        }
        double edge = Scales.edgeOf(surface);
        double length = Math.min(thickness / 3, Math.max(settings.reach() / 2, edge));
        double sag = SAG * Math.max(size, surface.size()) * Math.max(1, LONG_WAY * size / travelled);
        // A run that is short for its bodies changes them little.
        double leniency = Math.max(1, thickness / settings.reach());
        double limit = leniency * Math.pow(settings.accuracy() / USUAL_ACCURACY, 2.0 / 3);
        // Averaging only lowers the turns, and most meshes pass without it.
        LastingTurns turns = new LastingTurns(surface, 0);
        if (turns.typical(turns.excesses(TURN, sag)) > Math.min(limit, WARNED * leniency)) {
            turns = new LastingTurns(surface, length);
        }
        double[] excesses = turns.excesses(TURN, sag);
        // Such a wave may form anywhere, and however short the run is for its bodies.
        double ofWaves = leniency * Math.pow(EDGES_PER_WAVE * edge / wavelength, 2);
        Arrays.setAll(excesses, k -> Math.max(excesses[k], ofWaves));
        double excess = turns.typical(excesses);
        nextLook = travelled + LOOK_EVERY * size * Math.max(1, Math.min(LONGEST_PAUSE, Math.pow(limit / excess, 2)));
        if (excess > limit && settings.refines()) {
            double wanted = verticesFor(turns.atVertices(excesses, GOAL * limit));
            double[] factors = turns.atVertices(excesses, GOAL * limit * Math.max(1, wanted / mostVertices()));
            if (wanted <= mostVertices() || mostVertices() > WORTH_A_MESH * surface.vertexCount()) {
                return Optional.of(factors);
            }
        }
        if (excess > WARNED * leniency) {
            warn.accept(TOO_COARSE);
        }
        return Optional.empty();
    }

    public int mostVertices() {
        return Math.min(MOST_VERTICES, settings.budget());
    }

    private static double verticesFor(double[] factors) {
        return Arrays.stream(factors).map(factor -> Math.max(1, factor)).sum();
    }
}
