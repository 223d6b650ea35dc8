package org.surfaceflow.io.repair.holes;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.io.repair.weld.WeldReach;
import org.surfaceflow.kernel.search.Boxes;

/**
 * The mesh's box, taken for the border of an image. It divides rims that run over several sides into one cut for each
 * side, closed along the box's edges. Side 2a + 1 is at the upper end of axis a, and side 2a at the lower.
 */
final class Border {
    private static final int SIDES = 6;
    private static final int CORNERS = 8;

    /** The mesh, with the box's corners as its last vertices. */
    final Triangles mesh;

    private final Boxes box = new Boxes(1);

    /** Along each of the box's axes. */
    private final double[] tolerances;

    /** The vertices, along the box's axes. */
    private final double[] coordinates;

    /** A piece of a side's perimeter, counterclockwise from outside. */
    private record Segment(int from, int to) {
        Segment reversed() {
            return new Segment(to, from);
        }
    }

    /**
     * A side of the box.
     *
     * @param inner the rims' edges on it, without those along its perimeter
     * @param cover how often the lid covers the side next to each segment, up to a constant; inward counts negative
     */
    private record Side(List<Edge> inner, Map<Segment, Integer> cover) {
        IntStream levels() {
            return cover.values().stream().mapToInt(level -> level);
        }

        /** Takes the level of cover that means no lid. */
        List<Edge> outline(int bare, Map<Segment, Edge> rim) {
            List<Edge> outline = new ArrayList<>(inner);
            cover.forEach((segment, level) -> {
                Segment along = level > bare ? segment : segment.reversed();
                if (level != bare) {
                    outline.add(rim.getOrDefault(along, new Edge(along.from, along.to, NONE)));
                }
            });
            return outline;
        }
    }

    private Border(Triangles input, Axes axes, WeldReach leeway) {
        tolerances = Stream.of(axes.x(), axes.y(), axes.z())
                .mapToDouble(leeway::along)
                .toArray();
        for (int vertex : input.corners) {
            Vector3 p = axes.coordinates(input.point(vertex));
            box.include(0, p.x(), p.y(), p.z());
        }
        mesh = input.withPoints(IntStream.range(0, CORNERS)
                .mapToObj(i -> axes.point(level(i & 1), level(2 + (i >> 1 & 1)), level(4 + (i >> 2))))
                .toList());
        coordinates = new double[mesh.positions.length];
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            axes.coordinates(mesh.point(vertex)).storeAt(coordinates, vertex);
        }
    }

    /** Returns the box along the mesh's own axes, unless an oblique one holds more of the rims. */
    static Border of(Triangles mesh, List<Cut> rims, WeldReach leeway) {
        Border upright = new Border(mesh, Axes.OWN, leeway);
        return Axes.of(rims, mesh)
                .map(axes -> new Border(mesh, axes, leeway))
                .filter(oblique -> oblique.edgesHeld(rims) > upright.edgesHeld(rims))
                .orElse(upright);
    }

    private int edgesHeld(List<Cut> rims) {
        return rims.stream()
                .filter(this::holds)
                .mapToInt(rim -> rim.edges().size())
                .sum();
    }

    private double level(int side) {
        return side % 2 == 0 ? box.low(0, side / 2) : box.high(0, side / 2);
    }

    /** Returns the sides that a vertex lies on, as bits. */
    private int sidesAt(int vertex) {
        int sides = 0;
        for (int side = 0; side < SIDES; side++) {
            sides |= Math.abs(coordinates[3 * vertex + side / 2] - level(side)) <= tolerances[side / 2] ? 1 << side : 0;
        }
        return sides;
    }

    private int sidesAt(Edge edge) {
        return sidesAt(edge.from()) & sidesAt(edge.to());
    }

    boolean holds(Cut rim) {
        return rim.edges().stream().allMatch(edge -> sidesAt(edge) != 0);
    }

    /** Returns the sides that all these vertices lie on, as bits. */
    int sidesAt(IntStream vertices) {
        return vertices.map(this::sidesAt).reduce(~0, (one, other) -> one & other);
    }

    boolean isCutOnAllSides(List<Cut> rims) {
        return Integer.bitCount(reached(rims)) == SIDES;
    }

    /** Returns the sides that cut the mesh, as bits. Along an edge of the box, that is not the side which holds the face. */
    private int reached(List<Cut> rims) {
        return rims.stream()
                .flatMap(rim -> rim.edges().stream())
                .mapToInt(edge -> Integer.bitCount(sidesAt(edge)) == 1
                        ? sidesAt(edge)
                        : sidesAt(edge) & ~sidesAt(mesh.apex(edge.halfEdge())))
                .filter(sides -> Integer.bitCount(sides) == 1)
                .reduce(0, (one, other) -> one | other);
    }

    /**
     * Returns the cuts that close these rims. The rims divide the box's surface in two, and the lids are the part that
     * keeps off the sides which no rim reaches. If both parts do, they are the smaller; if neither does, there are none.
     */
    List<Cut> sides(List<Cut> rims) {
        List<Edge> edges = rims.stream().flatMap(rim -> rim.edges().stream()).toList();
        Map<Segment, Edge> onPerimeter = new HashMap<>();
        edges.stream()
                .filter(edge -> Integer.bitCount(sidesAt(edge)) > 1)
                .forEach(edge -> onPerimeter.put(new Segment(edge.from(), edge.to()), edge));
        int[] stops = stops(edges);
        List<Side> sides = new ArrayList<>();
        for (int side = 0; side < SIDES; side++) {
            int bit = 1 << side;
            List<Edge> inner =
                    edges.stream().filter(edge -> sidesAt(edge) == bit).toList();
            sides.add(new Side(inner, cover(perimeter(side, stops), inner)));
        }
        if (!agree(sides, onPerimeter)) {
            return List.of();
        }
        int reached = reached(rims);
        int[] levels = sides.stream().flatMapToInt(Side::levels).distinct().toArray();
        return Arrays.stream(levels)
                .filter(bare -> levels.length <= 2)
                .filter(bare -> IntStream.range(0, SIDES)
                        .filter(side -> (reached >> side & 1) == 0)
                        .flatMap(side -> sides.get(side).levels())
                        .allMatch(level -> level == bare))
                .mapToObj(bare -> sides.stream()
                        .map(side -> side.outline(bare, onPerimeter))
                        .filter(outline -> !outline.isEmpty())
                        .map(outline -> Cut.of(outline, mesh.positions))
                        .toList())
                .min(Comparator.comparingDouble(cuts ->
                        cuts.stream().mapToDouble(cut -> cut.normal().length()).sum()))
                .orElse(List.of());
    }

    /** Returns the vertices of rims on the box's edges, and the corners that no rim has. */
    private int[] stops(List<Edge> edges) {
        int[] onEdges = edges.stream()
                .mapToInt(Edge::from)
                .filter(vertex -> Integer.bitCount(sidesAt(vertex)) > 1)
                .distinct()
                .toArray();
        IntStream corners = IntStream.range(mesh.vertexCount() - CORNERS, mesh.vertexCount())
                .filter(corner -> Arrays.stream(onEdges).noneMatch(vertex -> sidesAt(vertex) == sidesAt(corner)));
        return IntStream.concat(Arrays.stream(onEdges), corners).toArray();
    }

    /** Returns the stops on a side, counterclockwise from outside. */
    private List<Integer> perimeter(int side, int[] stops) {
        int u = (side / 2 + 2 - side % 2) % 3;
        int v = (side / 2 + 1 + side % 2) % 3;
        return Arrays.stream(stops)
                .filter(vertex -> (sidesAt(vertex) >> side & 1) == 1)
                .boxed()
                .sorted(Comparator.comparingDouble(vertex -> Math.atan2(offCentre(vertex, v), offCentre(vertex, u))))
                .toList();
    }

    private double offCentre(int vertex, int axis) {
        return coordinates[3 * vertex + axis] - (box.low(0, axis) + box.high(0, axis)) / 2;
    }

    /** The lid's outline turns along the perimeter where a rim arrives, and leaves it with the next. */
    private static Map<Segment, Integer> cover(List<Integer> perimeter, List<Edge> inner) {
        Map<Integer, Integer> arriving = new HashMap<>();
        for (Edge edge : inner) {
            arriving.merge(edge.to(), 1, Integer::sum);
            arriving.merge(edge.from(), -1, Integer::sum);
        }
        Map<Segment, Integer> covers = new LinkedHashMap<>();
        int cover = 0;
        for (int i = 0; i < perimeter.size(); i++) {
            cover += arriving.getOrDefault(perimeter.get(i), 0);
            covers.put(new Segment(perimeter.get(i), perimeter.get((i + 1) % perimeter.size())), cover);
        }
        return covers;
    }

    /** Shifts each side's constant so that the cover changes across an edge of the box only where a rim runs along it. */
    private static boolean agree(List<Side> sides, Map<Segment, Edge> rim) {
        // Each side in this order has an edge in common with the one before it.
        int[] order = {0, 2, 4, 1, 3, 5};
        for (int i = 1; i < SIDES; i++) {
            Map<Segment, Integer> side = sides.get(order[i]).cover;
            int[] shifts = Arrays.stream(order, 0, i)
                    .boxed()
                    .flatMap(earlier -> sides.get(earlier).cover.entrySet().stream())
                    .filter(other -> side.containsKey(other.getKey().reversed()))
                    .mapToInt(other -> other.getValue()
                            - (rim.containsKey(other.getKey()) ? 1 : 0)
                            + (rim.containsKey(other.getKey().reversed()) ? 1 : 0)
                            - side.getOrDefault(other.getKey().reversed(), 0))
                    .distinct()
                    .toArray();
            if (shifts.length != 1) {
                return false;
            }
            side.replaceAll((segment, cover) -> cover + shifts[0]);
        }
        return true;
    }
}
