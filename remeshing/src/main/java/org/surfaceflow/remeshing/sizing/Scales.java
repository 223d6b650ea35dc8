package org.surfaceflow.remeshing.sizing;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.topology.Speck;

/**
 * The range of sizes that a mesh may use.
 *
 * @param coarse the edge length where the surface is flat
 * @param fine the edge length below which curvature is no longer followed
 * @param maxVertices the most vertices allowed
 * @param crudeSpecks the size from which a body with no more vertices than a speck outlasts the run, and is left as it
 *     is
 * @param meshedSpecks the size from which a body with more has yet to live out its own time
 */
public record Scales(double coarse, double fine, int maxVertices, double crudeSpecks, double meshedSpecks) {
    /** The angle by which the normal should turn along an edge: about 16 edges round a cylinder. */
    static final double TURN = 0.4;

    /** A neck is cut while it still has about so many of the finest edges round it. */
    public static final int NECK_EDGES = 8;

    /** In finest edges. A ball of a smaller radius has too few of them round it to show a shape. */
    private static final double TINY = 2;

    /** Makes the scales at which every body below the resolution is settled. */
    public Scales(double coarse, double fine, int maxVertices) {
        this(coarse, fine, maxVertices, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns these scales, with only the bodies below some sizes settled. */
    public Scales settling(double crude, double meshed) {
        return new Scales(coarse, fine, maxVertices, crude, meshed);
    }

    /** Returns the girth at which a neck is cut. */
    public double neckGirth() {
        return NECK_EDGES * fine;
    }

    /** Returns the edge length of equilateral triangles that cover an area with so many vertices. */
    public static double edgeFor(double area, int vertices) {
        return Math.sqrt(2 * area / (Math.sqrt(3) * vertices));
    }

    /** Returns the mean edge of a surface, by its area. */
    public static double edgeOf(Surface surface) {
        return edgeFor(surface.area(), surface.vertexCount());
    }

    /** The inverse of {@link #edgeFor}. */
    public static double vertexCount(double area, double edge) {
        return Math.pow(edgeFor(area, 1) / edge, 2);
    }

    /** Returns the finest edge length on a body, which even a tiny one needs a few dozen vertices of. */
    double fineOn(double bodySize) {
        return Math.min(fine, coarseOn(bodySize));
    }

    double coarseOn(double bodySize) {
        return Math.min(coarse, TURN * bodySize);
    }

    /** Returns the bodies below the resolution whose time has passed, and that no pin holds. */
    public BitSet tinyBodies(Surface surface) {
        BitSet tiny = outlived(surface);
        if (!tiny.isEmpty() && surface.hasPins()) {
            tiny.andNot(Bodies.having(surface, surface::isPinned));
        }
        return tiny;
    }

    /**
     * Returns the bodies below the resolution that have a pin and still move. They can neither go nor be made round.
     */
    public BitSet tinyPinnedBodies(Surface surface) {
        BitSet tiny = surface.hasPins() ? outlived(surface) : new BitSet();
        if (!tiny.isEmpty()) {
            tiny.and(Bodies.having(surface, surface::isPinned));
            tiny.and(Bodies.having(surface, vertex -> !surface.isPinned(vertex)));
        }
        return tiny;
    }

    private BitSet outlived(Surface surface) {
        BitSet tiny = belowResolution(surface);
        double[] sizes = Bodies.sizes(surface);
        int[] counts = tiny.isEmpty() ? new int[0] : Bodies.vertexCounts(surface);
        return Bits.of(tiny.stream()
                .filter(body -> sizes[body] < (counts[body] > Speck.VERTICES ? meshedSpecks : crudeSpecks)));
    }

    /** Returns whether even the largest of several bodies would be tiny beside a larger one. */
    public boolean areAllTiny(Surface surface) {
        double[] sizes = Bodies.sizes(surface);
        return sizes.length > 1 && Arrays.stream(sizes).allMatch(size -> size < Math.min(TINY * fine, meshedSpecks));
    }

    /** Returns the bodies of less than two finest edges in size. Some body must stay: one that is pinned, or else the largest. */
    public BitSet belowResolution(Surface surface) {
        double[] sizes = Bodies.sizes(surface);
        double limit = Math.min(
                TINY * fine,
                surface.hasPins()
                        ? Double.POSITIVE_INFINITY
                        : Arrays.stream(sizes).max().orElseThrow() / 2);
        return Bits.below(sizes.length, body -> sizes[body] < limit);
    }

    /** Returns the tiny pieces into which a new mesh has cut the old one's bodies. The largest of each is none. */
    public BitSet tinyPieces(Surface old, Remeshed fresh) {
        BitSet tiny = new Scales(coarse, fine, maxVertices).tinyBodies(fresh.surface());
        int[] parents = tiny.isEmpty() ? new int[0] : fresh.parents(old);
        double[] sizes = Bodies.sizes(fresh.surface());
        double[] largestPiece = new double[old.connectivity().componentCount()];
        for (int body = 0; body < parents.length; body++) {
            largestPiece[parents[body]] = Math.max(largestPiece[parents[body]], sizes[body]);
        }
        return Bits.of(tiny.stream().filter(body -> sizes[body] < largestPiece[parents[body]]));
    }
}
