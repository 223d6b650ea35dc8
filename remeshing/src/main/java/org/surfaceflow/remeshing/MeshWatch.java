package org.surfaceflow.remeshing;

import java.util.Arrays;

/**
 * Decides when a moving mesh must be renewed. It answers only to what gets worse: a crease or a tiny feature of the
 * input is about to be smoothed away, and needs no vertices.
 */
public final class MeshWatch {
    /** A triangle is poor beyond this ratio of circumradius to inradius. */
    public static final double POOR_SIGMA = 18;

    /** The turn of the normal along an edge that calls for a new mesh, and the one that is then refined. */
    private static final double UNRESOLVED_TURN = 0.8;

    private static final double REFINED_TURN = 0.5;
    private static final double MARGIN = 1.6;
    /** Noise comes and goes as vertices slide, so an excuse is lowered only well after the curvature. */
    private static final double FADING_MARGIN = 2.5;

    private static final int HEADER = 3;

    private double sigmaLimit;
    private double crowdingLimit;
    private double edgeLimit;
    /** The least curvature there has been near each vertex, with a margin; empty once the mesh resolves all of it. */
    private double[] excused;

    /** Starts with a mesh as it is. */
    public MeshWatch(Survey survey) {
        excused = survey.largestTurn >= Scales.TURN ? survey.curvatureNearby() : new double[0];
        Arrays.setAll(excused, vertex -> MARGIN * excused[vertex]);
        resetLimits(survey);
    }

    /** Goes on from a {@link #state()}. */
    public MeshWatch(double[] state) {
        sigmaLimit = state[0];
        crowdingLimit = state[1];
        edgeLimit = state[2];
        excused = Arrays.copyOfRange(state, HEADER, state.length);
    }

    /** Returns a watch for a mesh that is never renewed. */
    public static MeshWatch idle() {
        return new MeshWatch(new double[HEADER]);
    }

    /** Returns all that it remembers. */
    public double[] state() {
        double[] state = Arrays.copyOf(new double[] {sigmaLimit, crowdingLimit, edgeLimit}, HEADER + excused.length);
        System.arraycopy(excused, 0, state, HEADER, excused.length);
        return state;
    }

    /** Looks at the mesh after a step, and returns whether it must be renewed. */
    public boolean needsRemeshing(Survey survey, Scales scales, double sigmaMax) {
        tighten(survey);
        sigmaLimit = Math.min(sigmaLimit, Math.max(POOR_SIGMA, 1.5 * sigmaMax));
        crowdingLimit = Math.max(crowdingLimit, crowdingLimit(survey));
        boolean mayGrow = survey.turn.length < 0.95 * scales.maxVertices();
        boolean unresolved = false;
        for (int vertex = 0; vertex < survey.turn.length && survey.largestTurn > UNRESOLVED_TURN; vertex++) {
            unresolved |= survey.turn[vertex] > UNRESOLVED_TURN && survey.curvature[vertex] > excusedAt(vertex);
        }
        return sigmaMax > sigmaLimit
                || survey.crowding < crowdingLimit
                || (mayGrow && (unresolved || survey.longestEdge > Math.max(edgeLimit, 4 * scales.coarse())));
    }

    /** Returns whether the surface has been growing sharper at a vertex than the mesh can follow. */
    boolean isSharpening(Survey survey, int vertex) {
        return survey.turn[vertex] > REFINED_TURN && survey.curvature[vertex] > 0.85 * excusedAt(vertex);
    }

    /** Moves on to a new mesh. Whatever remeshing left as it was does not call for it again at once. */
    public void remeshed(Survey fresh, int[] ancestors) {
        double[] carried = new double[ancestors.length];
        for (int vertex = 0; vertex < carried.length; vertex++) {
            double leftOver = fresh.turn[vertex] > 0.9 * UNRESOLVED_TURN ? MARGIN * fresh.curvature[vertex] : 0;
            carried[vertex] = Math.max(excusedAt(ancestors[vertex]), leftOver);
        }
        excused = carried;
        resetLimits(fresh);
    }

    private void resetLimits(Survey survey) {
        double sigma = survey.surface.sigmaMax();
        sigmaLimit = sigma > POOR_SIGMA ? 1.5 * sigma : POOR_SIGMA;
        crowdingLimit = crowdingLimit(survey);
        edgeLimit = 1.5 * survey.longestEdge;
    }

    private static double crowdingLimit(Survey survey) {
        return Math.min(0.15, survey.crowding / 3);
    }

    private void tighten(Survey survey) {
        if (survey.largestTurn < Scales.TURN) {
            excused = new double[0];
        } else if (excused.length > 0) {
            double[] nearby = survey.curvatureNearby();
            Arrays.setAll(excused, vertex -> Math.min(excused[vertex], FADING_MARGIN * nearby[vertex]));
        }
    }

    private double excusedAt(int vertex) {
        return excused.length == 0 ? 0 : excused[vertex];
    }
}
