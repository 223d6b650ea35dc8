package org.surfaceflow.remeshing.sizing;

import java.util.Arrays;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;

/**
 * Decides when a moving mesh must be renewed. It answers only to what gets worse: a crease or a tiny feature of the
 * input is about to be smoothed away, and needs no vertices.
 */
public final class MeshWatch {
    /** The turn of the normal along an edge that calls for a new mesh: twice what the sizes aim at. */
    private static final double UNRESOLVED_TURN = 2 * Scales.TURN;

    /** A new mesh is refined from this turn on, so that the places next in line do not each call for one. */
    private static final double REFINED_TURN = 0.5;

    /** The factor by which the curvature must grow to count as sharpening, and not as noise. */
    private static final double MARGIN = 1.6;

    /** The same where it has fallen before. That is larger, since noise comes and goes as vertices slide. */
    private static final double MARGIN_AFTER_FALL = 2.5;

    /** What remeshing could not mend must get this much worse before it is tried again. */
    private static final double WORSE = 1.5;

    /** Edges below this share of the finest length, or above this many coarse ones, are far outside the sizes' band. */
    private static final double CROWDED = 0.15;

    private static final double STRETCHED = 4;

    /** The two limits come first in a {@link #state()}. */
    private static final int HEADER = 2;

    private double crowdingLimit;
    private double edgeLimit;
    /**
     * The curvature at each vertex that calls for no refinement: the least that there has been near it, with a margin.
     * Empty once the mesh resolves the whole surface.
     */
    private double[] tolerated;

    public MeshWatch(Survey survey) {
        tolerated = survey.largestTurn >= Scales.TURN ? survey.curvatureNearby() : new double[0];
        Arrays.setAll(tolerated, vertex -> MARGIN * tolerated[vertex]);
        resetLimits(survey);
    }

    /** Goes on from a {@link #state()}. */
    public MeshWatch(double... state) {
        crowdingLimit = state[0];
        edgeLimit = state[1];
        tolerated = Arrays.copyOfRange(state, HEADER, state.length);
    }

    /** Returns all that it remembers. */
    public double[] state() {
        double[] state = Arrays.copyOf(new double[] {crowdingLimit, edgeLimit}, HEADER + tolerated.length);
        System.arraycopy(tolerated, 0, state, HEADER, tolerated.length);
        return state;
    }

    /** Looks at the mesh after a step, and returns whether it must be renewed. */
    public boolean needsRemeshing(Survey survey, Scales scales, double sigmaMax) {
        tighten(survey);
        crowdingLimit = Math.max(crowdingLimit, crowdingLimit(survey));
        // So near the limit, a new mesh could add too few vertices to be worth making.
        boolean mayGrow = survey.turn.length < 0.95 * scales.maxVertices();
        boolean unresolved = false;
        for (int vertex = 0; vertex < survey.turn.length && survey.largestTurn > UNRESOLVED_TURN; vertex++) {
            unresolved |= survey.turn[vertex] > UNRESOLVED_TURN && survey.curvature[vertex] > toleratedAt(vertex);
        }
        return sigmaMax > TriangleQuality.UNFIT
                || survey.crowding < crowdingLimit
                || (mayGrow && (unresolved || survey.longestEdge > Math.max(edgeLimit, STRETCHED * scales.coarse())));
    }

    /** Returns whether the surface has grown sharper at a vertex than the mesh can follow, or so nearly that it soon will. */
    boolean isSharpening(Survey survey, int vertex) {
        return survey.turn[vertex] > REFINED_TURN && survey.curvature[vertex] > 0.85 * toleratedAt(vertex);
    }

    /** Returns a copy for a mesh that is being made, whose vertices stem from these. */
    public MeshWatch carriedTo(int[] ancestors) {
        MeshWatch copy = new MeshWatch(crowdingLimit, edgeLimit);
        copy.tolerated = new double[ancestors.length];
        Arrays.setAll(copy.tolerated, vertex -> toleratedAt(ancestors[vertex]));
        return copy;
    }

    /**
     * Starts to watch the mesh that it was carried to. Whatever remeshing
     * left as it was does not call for it again at once.
     */
    public void remeshed(Survey fresh) {
        double[] carried = new double[fresh.turn.length];
        for (int vertex = 0; vertex < carried.length; vertex++) {
            // A turn just short of the limit would pass it within a few steps.
            double leftOver = fresh.turn[vertex] > 0.9 * UNRESOLVED_TURN ? MARGIN * fresh.curvature[vertex] : 0;
            carried[vertex] = Math.max(toleratedAt(vertex), leftOver);
        }
        tolerated = carried;
        resetLimits(fresh);
    }

    private void resetLimits(Survey survey) {
        crowdingLimit = crowdingLimit(survey);
        edgeLimit = WORSE * survey.longestEdge;
    }

    /** Edges that are short already must shrink to a third before they call for a new mesh. */
    private static double crowdingLimit(Survey survey) {
        return Math.min(CROWDED, survey.crowding / 3);
    }

    private void tighten(Survey survey) {
        if (survey.largestTurn < Scales.TURN) {
            tolerated = new double[0];
        } else if (tolerated.length > 0) {
            double[] nearby = survey.curvatureNearby();
            Arrays.setAll(tolerated, vertex -> Math.min(tolerated[vertex], MARGIN_AFTER_FALL * nearby[vertex]));
        }
    }

    private double toleratedAt(int vertex) {
        return vertex < tolerated.length ? tolerated[vertex] : 0;
    }
}
