package org.surfaceflow.remeshing.isotropic;

import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/** What remeshing and the steps make of a triangle's sigma, its circumradius over its inradius. An equilateral one has 2. */
public final class TriangleQuality {
    /** A collapse is free to leave this. Half a square has 2.4, and the sigma of a good mesh seldom passes it. */
    static final double FAIR = 3.5;

    /** Beyond this, the remesher tries every edit on a triangle; that is too slow for more than a few of them. */
    public static final double POOR = 5;

    /** Beyond this, a better triangle is worth a lost crease or a sharper bend. */
    public static final double BAD = 8;

    /** Beyond this, a run renews its mesh. That is far above what remeshing leaves, so it is seldom needed. */
    public static final double UNFIT = 18;

    private TriangleQuality() {}

    /** Returns the triangles that are unfit, for a cause other than their pins. */
    public static IntStream unfit(Surface surface) {
        int[] corners = surface.connectivity().corners();
        double[] positions = surface.positions();
        return IntStream.range(0, surface.triangleCount())
                .filter(triangle ->
                        !(TriangleFormulas.freeSigma(corners, positions, triangle, surface::isPinned) <= UNFIT));
    }

    /** Beyond this, sliding is strengthened. It cannot make a mesh much better than it was at the start. */
    public static double toSlideMore(double atStart) {
        return Math.max(4, Math.min(atStart, 8));
    }

    /** Beyond this a step is shortened, so that remeshing gets its turn before the triangle is ruined. */
    public static double toShorten(double beforeStep) {
        return Math.max(25, 2 * beforeStep);
    }

    /** Beyond this a triangle is collapsing, which shorter steps would only put off. */
    public static double toBlock(double onNewMesh) {
        return Math.max(1000, 10 * onNewMesh);
    }
}
