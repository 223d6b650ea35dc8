package org.surfaceflow.remeshing.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Clip;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.topology.Necks.Loop;

/**
 * The necks that a surface has with its mirror image in the wall. A short rim is a hole that closes, or the footing of
 * a drop that leaves the wall. A short path over the surface from rim to rim is where an island breaks. If there is
 * neither, a narrow footing may become an {@linkplain Arches arch}.
 */
public final class WallNecks {
    private final Surface surface;
    private final double maxGirth;
    private final EditableSurface mesh;
    private final PathTree tree;
    private final Sides sides;
    private final List<Loop> found = new ArrayList<>();

    /** For each vertex of a rim: the rim's number, and how far along it the vertex lies. */
    private final int[] rimOf;

    private final double[] along;
    private final double[] rimLengths;

    private WallNecks(Surface surface, EditableSurface mesh, double maxGirth) {
        this.surface = surface;
        this.maxGirth = maxGirth;
        this.mesh = mesh;
        sides = new Sides(mesh);
        tree = new PathTree(mesh, PathTree.freeVertices(surface));
        rimOf = new int[surface.vertexCount()];
        along = new double[rimOf.length];
        rimLengths = new double[surface.connectivity().rims().size()];
    }

    /** Returns whether any rim slides. */
    public static boolean mayExist(Surface surface) {
        return !Bodies.onRims(surface).allMatch(surface::isPinned);
    }

    /** Returns the necks, thinnest first, and each once. The girth of a path includes its mirror image. */
    public static List<Loop> find(Surface surface, EditableSurface unedited, double maxGirth) {
        if (!mayExist(surface)) {
            return List.of();
        }
        List<int[]> rims = surface.connectivity().rims();
        WallNecks necks = new WallNecks(surface, unedited, maxGirth);
        List<Loop> loops = IntStream.range(0, rims.size())
                .mapToObj(rim -> necks.measure(rims.get(rim), rim))
                .toList();
        for (int rim = 0; rim < rims.size(); rim++) {
            necks.search(rims.get(rim), loops.get(rim));
        }
        if (necks.found.isEmpty()) {
            int[] free = loops.stream()
                    .flatMapToInt(loop -> Arrays.stream(loop.edges()))
                    .filter(edge -> !surface.isPinned(necks.mesh.origin(edge)))
                    .toArray();
            return Arches.find(necks.mesh, free, maxGirth, necks::areApart).stream()
                    .toList();
        }
        necks.found.sort(Comparator.comparingDouble(Loop::girth));
        return apart(necks.found, maxGirth);
    }

    /** Returns the first of the loops round each neck. */
    public static List<Loop> apart(List<Loop> loops, double maxGirth) {
        List<Loop> apart = new ArrayList<>();
        for (Loop neck : loops) {
            if (isApart(neck, apart, maxGirth)) {
                apart.add(neck);
            }
        }
        return apart;
    }

    /** Returns whether a loop is too far from each of some others to go round the same neck. */
    public static boolean isApart(Loop neck, List<Loop> others, double maxGirth) {
        return others.stream()
                .allMatch(other -> other.centre().minus(neck.centre()).length() > Necks.SIDE_AREA * maxGirth);
    }

    /** Returns whether a loop is the two sides of a footing that is to be lifted. */
    public static boolean isFooting(Loop neck, EditableSurface mesh) {
        return neck.edges().length == 2 && mesh.twin(neck.edges()[0]) == NONE;
    }

    /** Caps each short rim, and cuts each path down to the wall. The triangles there are poor. */
    public static Remeshed cut(Surface surface, List<Loop> necks, Wall wall) {
        EditableSurface mesh = new EditableSurface(surface);
        if (isFooting(necks.get(0), mesh)) {
            return Arches.lift(surface, necks.get(0));
        }
        for (Loop neck : necks) {
            int[] edges = neck.edges();
            if (mesh.twin(edges[0]) == NONE) {
                Surgery.close(mesh, edges, neck.centre());
            } else {
                double depth = Arrays.stream(edges)
                        .mapToDouble(edge -> wall.heightOf(mesh.position(mesh.origin(edge))))
                        .reduce(neck.girth() / 16, Math::max);
                IntStream.concat(
                                IntStream.of(mesh.origin(edges[0])),
                                Arrays.stream(edges).map(mesh::target))
                        .forEach(vertex -> mesh.move(vertex, wall.atHeight(mesh.position(vertex), -depth)));
            }
        }
        return Clip.of(mesh, wall);
    }

    private Loop measure(int[] rim, int number) {
        int[] edges = Arrays.stream(rim).map(vertex -> mesh.fan(vertex)[0]).toArray();
        double length = 0;
        for (int edge : edges) {
            rimOf[mesh.origin(edge)] = number;
            along[mesh.origin(edge)] = length;
            length += mesh.length(edge);
        }
        rimLengths[number] = length;
        Vector3 sum = Arrays.stream(rim).mapToObj(mesh::position).reduce(Vector3.ZERO, Vector3::plus);
        return new Loop(edges, length, 0, sum.times(1.0 / rim.length));
    }

    private void search(int[] rim, Loop whole) {
        if (whole.girth() <= maxGirth && Arrays.stream(rim).noneMatch(surface::isPinned)) {
            addIfNeck(whole, whole.girth());
            return;
        }
        Arrays.stream(rim).filter(root -> !surface.isPinned(root)).forEach(this::searchFrom);
    }

    /** Tests the shortest path to another rim, or to a far part of this one. */
    private void searchFrom(int root) {
        tree.grow(root, maxGirth / 2);
        int last = NONE;
        double shortest = maxGirth / 2;
        for (int rank = 0; rank < tree.size(); rank++) {
            for (int edge : tree.fan(tree.vertex(rank))) {
                int end = mesh.target(edge);

                if (surface.connectivity().isOnRim(end)
                        && !surface.isPinned(end)
                        && mesh.twin(edge) != NONE
                        && areApart(root, end)
                        && tree.distance(tree.vertex(rank)) + mesh.length(edge) <= shortest) {
                    shortest = tree.distance(tree.vertex(rank)) + mesh.length(edge);
                    last = edge;
                }
            }
        }
        if (last != NONE) {
            Deque<Integer> path = new ArrayDeque<>();
            for (int edge = last; edge != NONE; edge = tree.via(mesh.origin(edge))) {
                path.addFirst(edge);
            }
            Vector3 middle =
                    mesh.position(root).plus(mesh.position(mesh.target(last))).times(0.5);
            addIfNeck(new Loop(path.stream().mapToInt(edge -> edge).toArray(), 2 * shortest, 0, middle), shortest);
        }
    }

    /** Returns whether two vertices lie on different rims of one body, or far from each other along one. */
    private boolean areApart(int a, int b) {
        double forward = Math.abs(along[a] - along[b]);
        return surface.connectivity().componentOf(a) == surface.connectivity().componentOf(b)
                && (rimOf[a] != rimOf[b] || Math.min(forward, rimLengths[rimOf[a]] - forward) > maxGirth);
    }

    private void addIfNeck(Loop neck, double length) {
        if (sides.bothHave(neck.edges(), Necks.SIDE_AREA * length * maxGirth)) {
            found.add(neck);
        }
    }
}
