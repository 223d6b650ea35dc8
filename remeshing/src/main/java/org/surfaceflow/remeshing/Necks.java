package org.surfaceflow.remeshing;

import static org.surfaceflow.remeshing.EditableMesh.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.surfaceflow.geometry.Vector3;

/**
 * Finds necks and closing holes: short closed paths with much surface on both sides.
 *
 * <p>Shortest paths from a sharply curved vertex form a tree, and each other edge near it closes a loop. Peeling the
 * triangles from the tree's side removes the loops that merely go round some of them; what remains goes round a neck.
 */
final class Necks {
    /** A cylinder's curvature is 2π over its girth; a vertex with half of that may lie on a neck. */
    private static final double CURVATURE_TIMES_GIRTH = Math.PI;
    /** Each side must have this much area, over the girth squared. A ball of that girth has 1/π. */
    private static final double SIDE_AREA = 1;

    /** A closed path of half-edges. */
    @SuppressWarnings("ArrayRecordComponent")
    record Loop(int[] edges, double girth, Vector3 centre) {}

    /** A vertex, its distance from the root, and the half-edge that leads to it. */
    private record Reach(int vertex, double distance, int via) {}

    private final EditableMesh mesh;
    private final double maxGirth;

    private Necks(EditableMesh mesh, double maxGirth) {
        this.mesh = mesh;
        this.maxGirth = maxGirth;
    }

    static boolean arePossible(Survey survey, double maxGirth) {
        return survey.largestCurvature * maxGirth > CURVATURE_TIMES_GIRTH;
    }

    /** Returns one loop for each neck of an unedited mesh, thinnest first, and well apart from each other. */
    static List<Loop> find(EditableMesh mesh, Survey survey, double maxGirth) {
        Necks necks = new Necks(mesh, maxGirth);
        List<Loop> found = new ArrayList<>();
        BitSet covered = new BitSet();
        for (int root = 0; root < survey.curvature.length; root++) {
            if (survey.curvature[root] * maxGirth > CURVATURE_TIMES_GIRTH && !covered.get(root)) {
                Map<Integer, Reach> ball = necks.ball(root, maxGirth / 2);
                ball.values().stream()
                        .filter(reach -> reach.distance() < maxGirth / 8)
                        .forEach(reach -> covered.set(reach.vertex()));
                necks.loopsIn(ball).stream()
                        .limit(3)
                        .filter(necks::isNeck)
                        .findFirst()
                        .ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparingDouble(Loop::girth));
        return necks.apart(found);
    }

    private List<Loop> apart(List<Loop> loops) {
        List<Loop> kept = new ArrayList<>();
        BitSet taken = new BitSet();
        for (Loop loop : loops) {
            if (Arrays.stream(loop.edges()).noneMatch(edge -> taken.get(mesh.origin(edge)))) {
                kept.add(loop);
                ball(mesh.origin(loop.edges()[0]), 2.5 * maxGirth).keySet().forEach(taken::set);
            }
        }
        return kept;
    }

    private Map<Integer, Reach> ball(int root, double radius) {
        Map<Integer, Reach> reached = new LinkedHashMap<>();
        PriorityQueue<Reach> front =
                new PriorityQueue<>(Comparator.comparingDouble(Reach::distance).thenComparingInt(Reach::via));
        front.add(new Reach(root, 0, NONE));
        while (!front.isEmpty()) {
            Reach reach = front.poll();
            if (reached.putIfAbsent(reach.vertex(), reach) == null) {
                for (int edge : mesh.fan(reach.vertex())) {
                    double distance = reach.distance() + mesh.length(edge);
                    if (distance <= radius && !reached.containsKey(mesh.target(edge))) {
                        front.add(new Reach(mesh.target(edge), distance, edge));
                    }
                }
            }
        }
        return reached;
    }

    private List<Loop> loopsIn(Map<Integer, Reach> ball) {
        Set<Integer> closing = new LinkedHashSet<>();
        for (Reach reach : ball.values()) {
            for (int edge : mesh.fan(reach.vertex())) {
                Reach other = ball.get(mesh.target(edge));
                if (other != null && other.via() != edge && reach.via() != mesh.twin(edge)) {
                    closing.add(edge);
                }
            }
        }
        Deque<Integer> pending = new ArrayDeque<>(closing);
        while (!pending.isEmpty()) {
            int edge = pending.poll();
            if (ball.containsKey(mesh.apex(edge))
                    && !closing.contains(EditableMesh.next(edge))
                    && !closing.contains(EditableMesh.previous(edge))
                    && closing.remove(edge)) {
                int twin = mesh.twin(edge);
                closing.remove(twin);
                pending.add(EditableMesh.next(twin));
                pending.add(EditableMesh.previous(twin));
            }
        }
        return closing.stream()
                .filter(mesh::isPrimary)
                .map(edge -> loopThrough(edge, ball))
                .filter(loop -> loop.girth() <= maxGirth)
                .sorted(Comparator.comparingDouble(Loop::girth))
                .toList();
    }

    /** Follows both ends of an edge up the tree until they meet. */
    private Loop loopThrough(int edge, Map<Integer, Reach> ball) {
        Deque<Integer> path = new ArrayDeque<>(List.of(edge));
        while (mesh.origin(path.getFirst()) != mesh.target(path.getLast())) {
            Reach start = Objects.requireNonNull(ball.get(mesh.origin(path.getFirst())));
            Reach end = Objects.requireNonNull(ball.get(mesh.target(path.getLast())));
            if (end.via() == NONE || (start.via() != NONE && start.distance() >= end.distance())) {
                path.addFirst(start.via());
            } else {
                path.addLast(mesh.twin(end.via()));
            }
        }
        double girth = 0;
        Vector3 sum = Vector3.ZERO;
        for (int step : path) {
            girth += mesh.length(step);
            sum = sum.plus(mesh.position(mesh.origin(step)));
        }
        return new Loop(path.stream().mapToInt(step -> step).toArray(), girth, sum.times(1.0 / path.size()));
    }

    private boolean isNeck(Loop loop) {
        Set<Integer> wall = new HashSet<>();
        for (int edge : loop.edges()) {
            wall.add(edge);
            wall.add(mesh.twin(edge));
        }
        double enough = SIDE_AREA * loop.girth() * loop.girth();
        return hasArea(loop.edges()[0], wall, enough) && hasArea(mesh.twin(loop.edges()[0]), wall, enough);
    }

    private boolean hasArea(int start, Set<Integer> wall, double enough) {
        Set<Integer> seen = new HashSet<>(List.of(start / 3));
        Deque<Integer> pending = new ArrayDeque<>(seen);
        double area = 0;
        while (!pending.isEmpty() && area < enough) {
            int first = 3 * pending.poll();
            area += mesh.areaNormal(first).length() / 2;
            for (int edge = first; edge < first + 3; edge++) {
                if (!wall.contains(edge) && seen.add(mesh.twin(edge) / 3)) {
                    pending.add(mesh.twin(edge) / 3);
                }
            }
        }
        return area >= enough;
    }
}
