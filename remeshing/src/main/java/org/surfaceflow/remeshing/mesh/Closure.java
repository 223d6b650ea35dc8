package org.surfaceflow.remeshing.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.measure.RimCones;

/**
 * A surface made closed, so that it has an inside: by its mirror image in a wall, or else by a cone on each rim. The
 * closed surface starts with the vertices of the open one, under their own numbers.
 *
 * <p>With its image, a flat contact angle makes a thin wedge and a steep one a narrow groove, and a grid would move the
 * rim of either. So the heights near the wall are stretched until the angle is from 60 to 120 degrees.
 */
public final class Closure {
    /** Of the width of a rim. A cone of this height keeps clear of a sheet that is nearly flat. */
    private static final double CONE_HEIGHT = 0.5;

    /** Of the surface's size: the gap that is left where it has reached the wall. */
    private static final double LEAST_HEIGHT = 1e-6;

    /** The tangent of 60 degrees. */
    private static final double LEAST_SLOPE = Math.sqrt(3);

    private final Surface open;
    private final Remeshed closed;

    /** The factor on small heights, and the most that it adds. */
    private final double stretch;

    private final double mostLift;

    /** Takes the length of the mesh's edges. */
    public Closure(Surface surface, @Nullable Wall wall, double edge) {

        open = surface;
        stretch = wall == null
                ? 1
                : Math.max(1, LEAST_SLOPE / Math.abs(StrictMath.tan(Math.toRadians(wall.contactAngle()))));
        mostLift = LEAST_SLOPE * edge;

        closed = wall != null ? mirrored(surface, wall) : withCones(surface, CONE_HEIGHT);
    }

    /** Returns a surface with each rim closed, flat if the rim is. */
    public static Surface capped(Surface surface) {
        return withCones(surface, 0).surface();
    }

    /** Returns the closed surface, whose ancestors are the open one's vertices. */
    public Remeshed closed() {
        return closed;
    }

    /** Returns a mesh that was made from the surface with its image in a wall, as one made from the open surface. */
    public Remeshed reopen(Remeshed fresh, Wall plane) {
        Remeshed front = Clip.of(new EditableSurface(fresh.surface()), plane)
                .after(fresh)
                .after(closed);
        Surface surface = front.surface();
        double[] x = surface.positions();
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            double height = plane.heightOf(surface.position(vertex));
            Vector3 point = surface.isPinned(vertex)
                    ? open.position(front.ancestors()[vertex])
                    : plane.atHeight(surface.position(vertex), Math.max(height / stretch, height - mostLift));
            point.storeAt(x, vertex);
        }
        return new Remeshed(surface.withPositions(x), front.ancestors());
    }

    private static Remeshed withCones(Surface surface, double height) {
        List<int[]> rims = surface.connectivity().rims();
        if (rims.isEmpty()) {
            return Remeshed.unchanged(surface);
        }
        int count = surface.vertexCount();
        double[] volumes = surface.componentVolumes();
        double[] x = Arrays.copyOf(surface.positions(), 3 * (count + rims.size()));
        IntStream.Builder corners = IntStream.builder();
        Arrays.stream(surface.connectivity().corners()).forEach(corners);
        for (int number = 0; number < rims.size(); number++) {
            int[] rim = rims.get(number);
            Vector3 area = Vector3.at(RimCones.areaVector(rim, x), 0);
            double rise = Math.copySign(
                    height * Math.sqrt(area.length()),
                    volumes[surface.connectivity().componentOf(rim[0])]);
            Vector3.at(RimCones.centre(rim, x), 0)
                    .minus(area.unit().times(rise))
                    .storeAt(x, count + number);
            for (int k = 0; k < rim.length; k++) {
                corners.add(rim[(k + 1) % rim.length]).add(rim[k]).add(count + number);
            }
        }
        return Remeshed.of(
                corners.build().toArray(),
                x,
                x.length / 3,
                vertex -> vertex < count ? vertex : rims.get(vertex - count)[0],
                vertex -> vertex >= count || surface.isPinned(vertex));
    }

    private Remeshed mirrored(Surface surface, Wall wall) {
        double least = LEAST_HEIGHT * surface.size();
        EditableSurface front = new EditableSurface(surface);
        Clip.sunk(surface, wall).stream()
                .forEach(vertex -> front.move(vertex, wall.atHeight(front.position(vertex), least)));
        // An inner edge from rim to rim would be shared with its image.
        for (int edge = 0; edge < front.edgeSlots(); edge++) {
            if (front.twin(edge) != NONE && front.isOnRim(front.origin(edge)) && front.isOnRim(front.target(edge))) {
                int middle = front.halve(edge);
                front.move(middle, wall.atHeight(front.position(middle), least));
            }
        }
        int count = front.vertexSlots();
        double[] x = new double[6 * count];
        for (int vertex = 0; vertex < count; vertex++) {
            Vector3 point = front.position(vertex);
            double height = front.isOnRim(vertex)
                    ? 0
                    : Math.min(stretch * wall.heightOf(point), wall.heightOf(point) + mostLift);
            wall.atHeight(point, height).storeAt(x, vertex);
            wall.atHeight(point, -height).storeAt(x, count + vertex);
        }
        int[] half = front.corners();
        int[] corners = Arrays.copyOf(half, 2 * half.length);
        for (int corner = 0; corner < half.length; corner++) {
            corners[corners.length - 1 - corner] = half[corner] + (front.isOnRim(half[corner]) ? 0 : count);
        }
        return Remeshed.of(
                corners,
                x,
                2 * count,
                vertex -> front.ancestor(vertex % count),
                vertex -> vertex % count < surface.vertexCount() && surface.isPinned(vertex % count));
    }
}
