package org.surfaceflow.simulation.control;

/** Step control's limits on sigma, the worst triangle's circumradius over its inradius; 2 if all are equilateral. */
final class SigmaLimits {
    private SigmaLimits() {}

    /** Beyond this, sliding is strengthened. It cannot make a mesh much better than it was at the start. */
    static double toSlideMore(double atStart) {
        return Math.max(4, Math.min(atStart, 8));
    }

    /** Beyond this a step is shortened, so that remeshing gets its turn before the triangle is ruined. */
    static double toShorten(double beforeStep) {
        return Math.max(25, 2 * beforeStep);
    }

    /** Beyond this a triangle is collapsing, which shorter steps would only put off. */
    static double toBlock(double onNewMesh) {
        return Math.max(1000, 10 * onNewMesh);
    }
}
