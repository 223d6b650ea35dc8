package org.surfaceflow.remeshing.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.sizing.Survey;

/**
 * Finds necks and closing holes: short closed paths with much surface on both sides.
 *
 * <p>Shortest paths from a sharply curved vertex form a tree, and each other edge near it closes a loop. Peeling the
 * triangles from the tree's side removes the loops that merely go round some of them; what remains goes round a neck.
 * These loops keep off pins and rims; the necks that lie on a wall come from {@link WallNecks}.
 */
public final class Necks {
    /** Each side must be a tube this many of the largest girths long, or have its area. A ball is 1/π of its girth. */
    static final double SIDE_AREA = 1.25;

    /** A path of half-edges that is closed, or that a wall closes, with its length and the area that it spans. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Loop(int[] edges, double girth, double section, Vector3 centre) {}

    private static final Comparator<Loop> THINNEST_FIRST = Comparator.comparingDouble(Loop::girth);

    private final Survey survey;
    private final EditableSurface mesh;
    private final double maxGirth;
    private final PathTree tree;
    private final Sides sides;
    /** The half-edges that close a loop in the tree; all false between searches. */
    private final boolean[] closing;

    private int[] closers = new int[64];
    private boolean onlyHandles;

    private Necks(Survey survey, double maxGirth) {
        this(new EditableSurface(survey.surface), survey, maxGirth);
    }

    private Necks(EditableSurface mesh, Survey survey, double maxGirth) {
        this.survey = survey;
        this.mesh = mesh;
        sides = new Sides(mesh);
        this.maxGirth = maxGirth;
        tree = PathTree.overFreeVertices(mesh, survey.surface);
        closing = new boolean[mesh.edgeSlots()];
    }

    /** Returns whether the surface is anywhere sharp enough for a neck off the wall. */
    public static boolean mayExist(Survey survey, double maxGirth) {
        return isSharp(survey.largestCurvature, maxGirth);
    }

    /** Returns whether there is a neck off the wall, on an unedited copy of the surveyed surface. */
    static boolean existOn(EditableSurface mesh, Survey survey, double maxGirth) {
        return mayExist(survey, maxGirth)
                && !new Necks(mesh, survey, maxGirth).search(1, vertex -> true).isEmpty();
    }

    /** Returns the loops round necks, thinnest first. A neck may have several. */
    public static List<Loop> find(Survey survey, double maxGirth) {
        List<Loop> necks = new ArrayList<>(WallNecks.find(survey.surface, maxGirth));
        if (mayExist(survey, maxGirth)) {
            necks.addAll(new Necks(survey, maxGirth).all(vertex -> true));
        }
        necks.sort(THINNEST_FIRST);
        return necks;
    }

    /**
     * Cuts each neck off the wall at its waist, thinnest first, and returns the loops. A loop is passed over if it
     * touches an earlier cut, or if that has left it too little surface on one side; so a neck is cut once, and a long
     * tube into pieces.
     *
     * @param copy of the surveyed surface, which is edited
     */
    public static List<Loop> cut(Survey survey, double maxGirth, EditableSurface copy) {
        return cut(survey, maxGirth, copy, vertex -> true);
    }

    /** Cuts only the necks that lie at some vertices. */
    public static List<Loop> cut(Survey survey, double maxGirth, EditableSurface copy, IntPredicate roots) {
        return cut(new Necks(new EditableSurface(copy), survey, maxGirth), copy, roots);
    }

    /** Cuts only the loops round small handles and through small tunnels, so that no body parts. */
    public static List<Loop> cutHandles(Survey survey, double maxGirth, EditableSurface copy) {
        Necks necks = new Necks(new EditableSurface(copy), survey, maxGirth);
        necks.onlyHandles = true;
        return cut(necks, copy, vertex -> true);
    }

    private static List<Loop> cut(Necks necks, EditableSurface copy, IntPredicate roots) {
        List<Loop> cuts = new ArrayList<>();
        BitSet taken = new BitSet();
        Sides ofCopy = new Sides(copy);
        Predicate<Loop> isLeft =
                loop -> Arrays.stream(loop.edges()).noneMatch(edge -> taken.get(necks.mesh.origin(edge)))
                        && necks.isNeck(loop, ofCopy);
        for (Loop neck : necks.all(roots)) {
            if (isLeft.test(neck)) {
                Loop waist = necks.waistNear(neck, isLeft);
                Arrays.stream(waist.edges()).map(necks.mesh::origin).forEach(taken::set);
                Surgery.cut(copy, waist);
                cuts.add(waist);
            }
        }
        return cuts;
    }

    /** Returns whether the sheet nearest to a place is, within a radius, a tube and not a disc. */
    public static boolean isTube(Surface surface, Vector3 place, double radius) {
        EditableSurface mesh = new EditableSurface(surface);
        IntToDoubleFunction distance =
                vertex -> mesh.position(vertex).minus(place).length();
        int nearest = 0;
        for (int vertex = 1; vertex < mesh.vertexSlots(); vertex++) {
            nearest = distance.applyAsDouble(vertex) < distance.applyAsDouble(nearest) ? vertex : nearest;
        }
        Set<Integer> sheet = new HashSet<>(List.of(nearest));
        Deque<Integer> pending = new ArrayDeque<>(sheet);
        // Six times V - E + F: an edge is met from two vertices, a triangle from three.
        int characteristic = 0;
        while (!pending.isEmpty()) {
            characteristic += 6;
            for (int edge : mesh.fan(pending.poll())) {
                if (distance.applyAsDouble(mesh.target(edge)) < radius) {
                    characteristic += distance.applyAsDouble(mesh.apex(edge)) < radius ? -1 : -3;
                    if (sheet.add(mesh.target(edge))) {
                        pending.add(mesh.target(edge));
                    }
                }
            }
        }
        return characteristic <= 0;
    }

    /** Returns whether the two triangles of every pair are joined along the surface by a path of at most a length. */
    public static boolean areJoined(Surface surface, List<Pair> pairs, double length) {
        if (pairs.isEmpty()) {
            return true;
        }
        PathTree tree = new PathTree(new EditableSurface(surface), vertex -> true);
        return pairs.stream().allMatch(pair -> {
            tree.grow(surface.connectivity().corner(pair.first(), 0), length);
            return tree.reaches(surface.connectivity().corner(pair.second(), 0));
        });
    }

    /** A cylinder's curvature is 2π over its girth; a vertex with half of that may lie on a neck. */
    private static boolean isSharp(double curvature, double girth) {
        return curvature * girth > Math.PI;
    }

    private List<Loop> all(IntPredicate roots) {
        return search(Integer.MAX_VALUE, roots).stream().sorted(THINNEST_FIRST).toList();
    }

    private List<Loop> search(int limit, IntPredicate roots) {
        List<Loop> found = new ArrayList<>();
        BitSet covered = new BitSet();
        for (int root = 0; root < mesh.vertexSlots() && found.size() < limit; root++) {
            if (isSharp(survey.curvature[root], maxGirth)
                    && !covered.get(root)
                    && roots.test(root)
                    && mesh.isFree(root)) {
                neckAt(root, maxGirth).ifPresent(found::add);
                // A root within one edge of this one would find the same loop.
                markNearerThan(maxGirth / 8, covered);
            }
        }
        return found;
    }

    /** Tests only the three shortest loops; longer ones go round the same neck, or round none. */
    private Optional<Loop> neckAt(int root, double longest) {
        tree.grow(root, longest / 2);
        List<Loop> loops = new ArrayList<>();
        for (int edge : unpeeledEdges()) {
            Loop loop = loopThrough(edge);
            if (loop.girth() <= longest) {
                loops.add(loop);
            }
        }
        loops.sort(THINNEST_FIRST);
        for (int k = 0; k < Math.min(3, loops.size()); k++) {
            if (isNeck(loops.get(k), sides)) {
                return Optional.of(loops.get(k));
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the loop of the least section near a neck. At the waist itself the triangles are drawn out, so paths there
     * zigzag and are longer; a cut beside it would leave a stump too thin to resolve.
     */
    private Loop waistNear(Loop neck, Predicate<Loop> eligible) {
        BitSet roots = new BitSet();
        tree.grow(mesh.origin(neck.edges()[0]), maxGirth / 2);
        markNearerThan(Double.POSITIVE_INFINITY, roots);
        BitSet covered = new BitSet();
        Loop best = neck;
        for (int root = roots.nextSetBit(0); root >= 0; root = roots.nextSetBit(root + 1)) {
            if (!covered.get(root)) {
                Loop loop = neckAt(root, 2 * maxGirth).orElse(neck);
                markNearerThan(maxGirth / 16, covered);
                best = loop.section() < best.section() && eligible.test(loop) ? loop : best;
            }
        }
        return best;
    }

    private void markNearerThan(double distance, BitSet marks) {
        for (int rank = 0; rank < tree.size() && tree.distance(tree.vertex(rank)) < distance; rank++) {
            marks.set(tree.vertex(rank));
        }
    }

    /** Returns the edges that close a loop in the tree, and that peeling does not remove. */
    private int[] unpeeledEdges() {
        int count = 0;
        for (int rank = 0; rank < tree.size(); rank++) {
            int vertex = tree.vertex(rank);
            for (int edge : tree.fan(vertex)) {
                int other = mesh.target(edge);
                if (tree.reaches(other) && tree.via(other) != edge && tree.via(vertex) != mesh.twin(edge)) {
                    closing[edge] = true;
                    closers = count < closers.length ? closers : Arrays.copyOf(closers, 2 * count);
                    closers[count++] = edge;
                }
            }
        }
        for (int k = 0; k < count; k++) {
            peelFrom(closers[k]);
        }
        int left = 0;
        for (int k = 0; k < count; k++) {
            int edge = closers[k];
            closers[left] = edge;
            left += closing[edge] && mesh.isPrimary(edge) ? 1 : 0;
            closing[edge] = false;
        }
        return Arrays.copyOf(closers, left);
    }

    /** Removes an edge that is the last of its triangle to close a loop, and goes on in the triangle beyond it. */
    private void peelFrom(int first) {
        int edge = first;
        while (closing[edge] && tree.reaches(mesh.apex(edge)) && !closing[next(edge)] && !closing[previous(edge)]) {
            int twin = mesh.twin(edge);
            closing[edge] = false;
            closing[twin] = false;
            edge = closing[next(twin)] ? next(twin) : previous(twin);
        }
    }

    /** Follows both ends of an edge up the tree until they meet. */
    private Loop loopThrough(int edge) {
        Deque<Integer> path = new ArrayDeque<>(List.of(edge));
        int start = mesh.origin(edge);
        int end = mesh.target(edge);
        while (start != end) {
            if (tree.via(end) == NONE || (tree.via(start) != NONE && tree.distance(start) >= tree.distance(end))) {
                path.addFirst(tree.via(start));
                start = mesh.origin(tree.via(start));
            } else {
                path.addLast(mesh.twin(tree.via(end)));
                end = mesh.origin(tree.via(end));
            }
        }
        double girth = 0;
        Vector3 sum = Vector3.ZERO;
        Vector3 doubleArea = Vector3.ZERO;
        for (int step : path) {
            doubleArea = doubleArea.plus(
                    mesh.position(mesh.origin(step)).minus(mesh.position(start)).cross(mesh.vector(step)));
            girth += mesh.length(step);
            sum = sum.plus(mesh.position(mesh.origin(step)));
        }
        return new Loop(
                path.stream().mapToInt(step -> step).toArray(),
                girth,
                doubleArea.length() / 2,
                sum.times(1.0 / path.size()));
    }

    private boolean isNeck(Loop loop, Sides on) {
        return onlyHandles
                ? on.areJoined(loop.edges())
                : on.bothHave(loop.edges(), SIDE_AREA * loop.girth() * Math.max(maxGirth, loop.girth()));
    }
}
