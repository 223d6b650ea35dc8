package org.surfaceflow.remeshing.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LeastFirst;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;

/**
 * Finds necks and closing holes: short closed paths with much surface on both sides.
 *
 * <p>Shortest paths from a sharply curved vertex form a tree, and each other edge near it closes a loop. Peeling the
 * triangles from the tree's side removes the loops that merely go round some of them; what remains goes round a neck.
 * The loops that are cut keep off pins and rims; the necks that lie on a wall come from {@link WallNecks}.
 */
public final class Necks {
    /** Each side must be a tube this many of the largest girths long, or have its area. A ball is 1/π of its girth. */
    static final double SIDE_AREA = 1.25;

    /** A path of half-edges that is closed, or that a wall closes, with its length and the area that it spans. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Loop(int[] edges, double girth, double section, Vector3 centre) {}

    /**
     * Over the girth. Somewhere on a neck the curvature is 2π over its girth, and a polygon of three edges still shows
     * 5.2.
     */
    private static final double SHARP = 1.5 * Math.PI;

    /** In largest girths: the longest loop that a search sees. That of every sharp tube is shorter, so it is seen once. */
    private static final double SEEN = 2 * Math.PI / SHARP;

    /** Longer loops than the shortest few go round the same neck, or round none. */
    private static final int TESTED_LOOPS = 3;

    private static final Comparator<Loop> THINNEST_FIRST = Comparator.comparingDouble(Loop::girth);

    private final Survey survey;
    private final EditableSurface mesh;
    private final double maxGirth;
    private final PathTree tree;
    private final Sides sides;

    /** The vertices of the cuts so far, which no further loop may touch. */
    private final BitSet taken = new BitSet();
    /** Empty unless the necks on pins are sought. */
    private final BitSet passedPins = new BitSet();

    /** The half-edges that close a loop in the tree; all false between searches. */
    private final boolean[] closing;

    private int[] closers = new int[64];
    private boolean onlyHandles;

    /** Takes the half-edges of the surveyed surface, which are as yet unedited. */
    public Necks(Survey survey, EditableSurface mesh, double maxGirth) {
        this.survey = survey;
        this.mesh = mesh;
        this.maxGirth = maxGirth;
        sides = new Sides(mesh);
        IntPredicate free = PathTree.freeVertices(survey.surface);
        tree = new PathTree(mesh, vertex -> (free.test(vertex) && !taken.get(vertex)) || passedPins.get(vertex));
        closing = new boolean[mesh.edgeSlots()];
    }

    /** Returns the vertices that are sharp enough to lie on a neck off the wall. */
    public static BitSet suspects(Survey survey, double maxGirth) {
        IntPredicate free = PathTree.freeVertices(survey.surface);
        int count = survey.largestCurvature * maxGirth > SHARP ? survey.curvature.length : 0;
        return Bits.below(count, vertex -> survey.curvature[vertex] * maxGirth > SHARP && free.test(vertex));
    }

    /** Returns the loops round the necks on a wall and off it, thinnest first. A neck may have several. */
    public static List<Loop> find(Survey survey, EditableSurface mesh, double maxGirth) {
        List<Loop> necks = new ArrayList<>(WallNecks.find(survey.surface, mesh, maxGirth));
        necks.addAll(new Necks(survey, mesh, maxGirth).search(suspects(survey, maxGirth), Integer.MAX_VALUE));
        necks.sort(THINNEST_FIRST);
        return necks;
    }

    /** Returns the free vertices on the necks that a line of pins runs along, and that therefore cannot be cut. */
    public BitSet onPins() {
        passedPins.or(mesh.pinned());
        passedPins.andNot(mesh.lonePins());
        Bodies.onRims(survey.surface).forEach(passedPins::clear);
        BitSet roots = suspects(survey, maxGirth);
        roots.and(mesh.around(passedPins, 1));
        return Bits.of(search(roots, Integer.MAX_VALUE).stream()
                .filter(loop -> verticesOf(loop).anyMatch(passedPins::get))
                .flatMapToInt(this::verticesOf)
                .filter(mesh::isFree));
    }

    private IntStream verticesOf(Loop loop) {
        return Arrays.stream(loop.edges()).map(mesh::origin);
    }

    /** Returns whether there is a neck at some vertices, without looking for a second. */
    public boolean existAt(BitSet roots) {
        return !search(roots, 1).isEmpty();
    }

    /**
     * Cuts each neck at some vertices at its waist, thinnest first, and returns the loops. A loop is passed over if it
     * touches an earlier cut, or if that has left it too little surface on one side; so a neck is cut once, and a long
     * tube into pieces.
     */
    public List<Loop> cutAt(BitSet roots) {
        List<Loop> cuts = new ArrayList<>();
        for (Loop neck : search(roots, Integer.MAX_VALUE)) {
            if (verticesOf(neck).map(mesh::ancestor).noneMatch(taken::get) && isNeck(neck)) {
                Loop waist = waistNear(neck);
                verticesOf(waist).forEach(taken::set);
                Surgery.cut(mesh, waist);
                cuts.add(waist);
            }
        }
        return cuts;
    }

    /** Cuts only the loops round small handles and through small tunnels, so that no body parts. */
    public List<Loop> cutHandles() {
        onlyHandles = true;
        return cutAt(suspects(survey, maxGirth));
    }

    /** Returns whether the sheet nearest to a place is, within a radius, a tube and not a disc. */
    public static boolean isTube(EditableSurface mesh, Vector3 place, double radius) {
        IntToDoubleFunction distance =
                vertex -> mesh.position(vertex).minus(place).length();
        PathTree tree = new PathTree(mesh, vertex -> distance.applyAsDouble(vertex) < radius);
        tree.grow(Bits.least(IntStream.range(0, mesh.vertexSlots()), distance), Double.MAX_VALUE);
        // Six times V - E + F: an edge is met from two vertices, a triangle from three.
        return IntStream.range(0, tree.size())
                        .flatMap(rank -> Arrays.stream(tree.fan(tree.vertex(rank))))
                        .filter(edge -> tree.reaches(mesh.target(edge)))
                        .map(edge -> tree.reaches(mesh.apex(edge)) ? 1 : 3)
                        .sum()
                >= 6 * tree.size();
    }

    /** Returns whether the two triangles of every pair are joined along the surface by a path of at most a length. */
    public static boolean areJoined(EditableSurface mesh, List<Pair> pairs, double length) {
        PathTree tree = new PathTree(mesh, vertex -> true);
        return pairs.stream().allMatch(pair -> {
            tree.grow(mesh.origin(3 * pair.first()), length);
            return tree.reaches(mesh.origin(3 * pair.second()));
        });
    }

    /** Returns some vertices, their neighbours, and all that a path of at most a length joins to them. */
    public static BitSet reach(EditableSurface mesh, BitSet vertices, double length) {
        PathTree tree = new PathTree(mesh, vertex -> true);
        BitSet reached = mesh.around(vertices, 1);
        for (int root : vertices.stream().toArray()) {
            tree.grow(root, length);
            IntStream.range(0, tree.size()).map(tree::vertex).forEach(reached::set);
        }
        return reached;
    }

    /**
     * Tries the sharpest roots first, since they lie nearest to a waist. One that sees a tube stands for all within half
     * its girth, and one that sees none for those within the margin of what it sees, and an edge.
     */
    private List<Loop> search(BitSet roots, int limit) {
        List<Loop> found = new ArrayList<>();
        BitSet left = (BitSet) roots.clone();
        LeastFirst sharpestFirst = new LeastFirst();
        roots.stream().forEach(root -> sharpestFirst.add(-survey.curvature[root], root));
        while (!sharpestFirst.isEmpty() && found.size() < limit) {
            int root = sharpestFirst.remove();
            if (left.get(root)) {
                List<Loop> loops = loopsAt(root, SEEN * maxGirth, left);
                loops.stream()
                        .filter(loop -> loop.girth() <= maxGirth && isNeck(loop))
                        .findFirst()
                        .ifPresent(found::add);
                double margin = (SEEN - 1) * maxGirth / 2 + maxGirth / Scales.NECK_EDGES;
                forNearerThan(loops.isEmpty() ? margin : loops.get(0).girth() / 2, left::clear);
            }
        }
        found.sort(THINNEST_FIRST);
        return found;
    }

    /** Returns the shortest loops at a root, and strikes off the roots along the first, which would find the same. */
    private List<Loop> loopsAt(int root, double longest, BitSet roots) {
        tree.grow(root, longest / 2);
        LeastFirst shortest = new LeastFirst();
        for (int edge : unpeeledEdges()) {
            int start = mesh.origin(edge), end = mesh.target(edge);
            double viaRoot = tree.distance(start) + tree.distance(end) + mesh.length(edge);
            shortest.add(viaRoot - 2 * tree.distance(tree.fork(start, end)), edge);
        }
        List<Loop> loops = new ArrayList<>();
        while (!shortest.isEmpty() && shortest.leastKey() <= longest && loops.size() < TESTED_LOOPS) {
            loops.add(loopThrough(shortest.remove()));
        }
        loops.stream().limit(1).flatMapToInt(this::verticesOf).forEach(roots::clear);
        return loops;
    }

    /**
     * Returns the loop of the least section near a neck. At the waist itself the triangles are drawn out, so paths there
     * zigzag and are up to twice as long; a cut beside it would leave a stump too thin to resolve.
     */
    private Loop waistNear(Loop neck) {
        BitSet roots = new BitSet();
        tree.grow(mesh.origin(neck.edges()[0]), maxGirth / 2);
        forNearerThan(Double.POSITIVE_INFINITY, roots::set);
        Loop best = neck;
        for (int root = roots.nextSetBit(0); root >= 0; root = roots.nextSetBit(root + 1)) {
            for (Loop loop : loopsAt(root, 2 * maxGirth, roots)) {
                best = loop.section() < best.section() && isNeck(loop) ? loop : best;
            }
            forNearerThan(maxGirth / Scales.NECK_EDGES, roots::clear);
        }
        return best;
    }

    private void forNearerThan(double distance, IntConsumer action) {
        for (int rank = 0; rank < tree.size() && tree.distance(tree.vertex(rank)) < distance; rank++) {
            action.accept(tree.vertex(rank));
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
        int start = tree.fork(mesh.origin(edge), mesh.target(edge));
        Deque<Integer> path = new ArrayDeque<>(List.of(edge));
        for (int vertex = mesh.origin(edge); vertex != start; vertex = mesh.origin(tree.via(vertex))) {
            path.addFirst(tree.via(vertex));
        }
        for (int vertex = mesh.target(edge); vertex != start; vertex = mesh.origin(tree.via(vertex))) {
            path.addLast(mesh.twin(tree.via(vertex)));
        }
        double girth = 0;
        Vector3 sum = Vector3.ZERO;
        Vector3 doubleArea = Vector3.ZERO;
        for (int step : path) {
            doubleArea = doubleArea.plus(mesh.between(start, mesh.origin(step)).cross(mesh.vector(step)));
            girth += mesh.length(step);
            sum = sum.plus(mesh.position(mesh.origin(step)));
        }
        return new Loop(
                path.stream().mapToInt(step -> step).toArray(),
                girth,
                doubleArea.length() / 2,
                sum.times(1.0 / path.size()));
    }

    private boolean isNeck(Loop loop) {
        return onlyHandles
                ? sides.areJoined(loop.edges())
                : sides.bothHave(loop.edges(), SIDE_AREA * loop.girth() * Math.max(maxGirth, loop.girth()));
    }
}
