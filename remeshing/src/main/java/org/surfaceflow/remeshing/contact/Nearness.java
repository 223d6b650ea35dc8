package org.surfaceflow.remeshing.contact;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.search.SelfCrossings;
import org.surfaceflow.kernel.search.WindingNumber;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Closure;
import org.surfaceflow.remeshing.mesh.Triangle;

/** Where the sheets of a surface that stands still come near, touch, cross or hide each other. */
public final class Nearness {
    /** Gaps below this part of the surface's size are the round-off of a file in single precision. */
    static final double TOUCHING_GAP = 1e-6;

    private Nearness() {}

    static SelfCrossings crossingsOf(Surface surface, Loops loops) {
        return new SelfCrossings(
                surface.connectivity().corners(), Bodies.byVertex(surface), surface.positions(), loops);
    }

    /**
     * Returns the test whether a point is in two bodies at once, or in a cavity that lies outside its body. A sheet
     * with a pinned rim has no inside to speak of.
     */
    static Predicate<Vector3> engulfing(SelfCrossings searched, Surface surface) {
        if (!Bodies.withPinnedRim(surface).isEmpty()) {
            return point -> false;
        }
        WindingNumber winding = surface.connectivity().isClosed() ? searched.winding() : windingOf(surface);
        return point -> {
            int number = winding.at(point.x(), point.y(), point.z()) * (surface.volume() < 0 ? -1 : 1);
            return number < 0 || number > 1;
        };
    }

    /** Returns the winding number of a surface whose rims are flat. */
    public static WindingNumber windingOf(Surface surface) {
        return crossingsOf(Closure.capped(surface), Loops.SERIAL).winding();
    }

    /** Returns the triangles that cross another, and also, if asked, those that only touch. */
    public static IntStream meetingTriangles(Surface surface, boolean orTouching) {
        double gap = orTouching ? TOUCHING_GAP * surface.size() : 0;
        return crossingsOf(surface, Loops.SERIAL).find(surface.positions(), gap, (body, other) -> false).stream()
                .flatMapToInt(pair -> IntStream.of(pair.first(), pair.second()))
                .distinct();
    }

    /** Returns the vertices at which a surface touches or crosses itself. */
    public static BitSet meetings(Surface surface) {
        return Bits.of(meetingTriangles(surface, true)
                .map(triangle -> surface.connectivity().corner(triangle, 0)));
    }

    /** Returns those vertices, and one of each body that another one hides. */
    public static BitSet overlaps(Surface surface) {
        double gap = TOUCHING_GAP * surface.size();
        BitSet vertices = meetings(surface);
        Predicate<Vector3> isEngulfed = engulfing(crossingsOf(surface, Loops.SERIAL), surface);
        BitSet tested = new BitSet();
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            if (!tested.get(Bodies.of(surface, triangle))) {
                tested.set(Bodies.of(surface, triangle));
                Triangle face = Triangle.of(surface, triangle);
                Vector3 offset = face.normal().times(gap / 2);
                if (isEngulfed.test(face.centroid().plus(offset))
                        || isEngulfed.test(face.centroid().minus(offset))) {
                    vertices.set(surface.connectivity().corner(triangle, 0));
                }
            }
        }
        return vertices;
    }

    /** Returns the middles of the gaps in which sheets face each other within a distance, in one body or in any. */
    public static List<Vector3> gaps(Surface surface, double width, boolean betweenBodies) {
        SelfCrossings crossings = crossingsOf(surface, Loops.SERIAL);
        return crossings.findFacing(surface.positions(), width, new BitSet(), (body, other) -> !betweenBodies).stream()
                .filter(pair -> Triangle.of(surface, pair.first()).faces(Triangle.of(surface, pair.second()), width))
                .map(pair -> Vector3.at(crossings.meetingPoint(pair), 0))
                .toList();
    }
}
