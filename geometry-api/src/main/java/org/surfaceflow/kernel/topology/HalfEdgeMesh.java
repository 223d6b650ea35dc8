package org.surfaceflow.kernel.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An oriented manifold, with or without rims, that stays one under every edit here. Half-edges are numbered as in
 * {@link HalfEdges}, and one on a rim has no twin. Numbers are never reused, so a loop over them may edit as it goes, and
 * skips what has been removed. Each vertex's ancestor, its {@link VertexData} and the creases follow every edit.
 */
public class HalfEdgeMesh {
    private final List<VertexData> data = new ArrayList<>();

    // By vertex.
    private int[] outgoing;
    private int[] ancestors;
    // By half-edge.
    private int[] origins;
    private int[] twins;
    private boolean[] creases;

    private int vertexSlots;
    private int edgeSlots;
    private int vertexCount;
    private boolean hasRims;
    private boolean hasCreases;

    /** Takes ownership of the corners of an oriented manifold that uses every vertex. */
    public HalfEdgeMesh(int[] corners, int vertexCount) {
        twins = twinsOf(corners, vertexCount);
        this.vertexCount = vertexCount;
        vertexSlots = vertexCount;
        edgeSlots = corners.length;
        origins = corners;
        ancestors = new int[vertexCount];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            ancestors[vertex] = vertex;
        }
        outgoing = new int[vertexCount];
        creases = new boolean[edgeSlots];
        for (int edge = 0; edge < edgeSlots; edge++) {
            hasRims |= twins[edge] == NONE;
            outgoing[corners[edge]] = edge;
        }
    }

    private static int[] twinsOf(int[] corners, int vertexCount) {
        HalfEdges edges = new HalfEdges(corners, vertexCount);
        int[] twins = new int[corners.length];
        for (int edge = 0; edge < twins.length; edge++) {
            twins[edge] = edges.twin(edge);
        }
        return twins;
    }

    /** Takes ownership of the same number of values for each vertex slot, and carries them through later edits. */
    public final VertexData carry(double[] values) {
        VertexData carried = new VertexData(values.length / vertexSlots, values);
        data.add(carried);
        return carried;
    }

    public final int vertexCount() {
        return vertexCount;
    }

    /** Returns the bound of the vertices' numbers. */
    public final int vertexSlots() {
        return vertexSlots;
    }

    /** Returns the bound of the half-edges' numbers. */
    public final int edgeSlots() {
        return edgeSlots;
    }

    public final boolean hasVertex(int vertex) {
        return outgoing[vertex] != NONE;
    }

    public final boolean hasEdge(int edge) {
        return origins[edge] != NONE;
    }

    /** Picks one half-edge of each edge that exists. */
    public final boolean isPrimary(int edge) {
        return hasEdge(edge) && (edge < twins[edge] || twins[edge] == NONE);
    }

    public final int origin(int edge) {
        return origins[edge];
    }

    public final int target(int edge) {
        return origins[next(edge)];
    }

    /** Returns the third corner of a half-edge's triangle. */
    public final int apex(int edge) {
        return origins[previous(edge)];
    }

    public final int twin(int edge) {
        return twins[edge];
    }

    /** Returns the next half-edge counterclockwise about this one's origin; at a rim there is none. */
    public final int rotate(int edge) {
        return twins[previous(edge)];
    }

    /** Returns the first half-edge of a vertex's {@link #fan}. */
    public final int firstSpoke(int vertex) {
        return hasRims ? rewind(outgoing[vertex]) : outgoing[vertex];
    }

    /** Returns the half-edge that follows in a fan with this first one, or none after the last. */
    public final int nextSpoke(int spoke, int first) {
        int following = rotate(spoke);
        return following == first ? NONE : following;
    }

    /** Turns clockwise to the rim, or once round. */
    private int rewind(int start) {
        int edge = start;
        do {
            if (twins[edge] == NONE) {
                return edge;
            }
            edge = next(twins[edge]);
        } while (edge != start);
        return start;
    }

    /** As {@link #rotate}, but from the end of an open fan it goes on at the start. */
    public final int cycle(int spoke) {
        int following = rotate(spoke);
        return following == NONE ? rewind(spoke) : following;
    }

    /** Returns the half-edges that leave a vertex, counterclockwise. On a rim, the first of them runs along it. */
    public final int[] fan(int vertex) {
        int first = firstSpoke(vertex);
        int count = 0;
        for (int spoke = first; spoke != NONE; spoke = nextSpoke(spoke, first)) {
            count++;
        }
        int[] fan = new int[count];
        fan[0] = first;
        for (int k = 1; k < count; k++) {
            fan[k] = rotate(fan[k - 1]);
        }
        return fan;
    }

    /** Returns the neighbours of a vertex, counterclockwise. On a rim, the first and the last lie along it. */
    public final int[] neighbours(int vertex) {
        int[] fan = fan(vertex);
        int[] neighbours = new int[fan.length + (isOpen(fan) ? 1 : 0)];
        for (int k = 0; k < neighbours.length; k++) {
            neighbours[k] = k < fan.length ? target(fan[k]) : apex(fan[k - 1]);
        }
        return neighbours;
    }

    /** Returns the triangles that have any of some vertices. The work for a few follows their number, not the mesh's. */
    public final BitSet trianglesAt(BitSet vertices) {
        long[] bits = new long[edgeSlots / (3 * Long.SIZE) + 1];
        if (areMany(vertices)) {
            long[] words = words(vertices);
            for (int at = 0, triangle = 0; at < edgeSlots; at += 3, triangle++) {
                if (origins[at] != NONE) {
                    long has = bit(words, origins[at]) | bit(words, origins[at + 1]) | bit(words, origins[at + 2]);
                    bits[triangle >> 6] |= has << triangle;
                }
            }
            return BitSet.valueOf(bits);
        }
        for (int vertex = vertices.nextSetBit(0); vertex >= 0; vertex = vertices.nextSetBit(vertex + 1)) {
            int first = hasVertex(vertex) ? firstSpoke(vertex) : NONE;
            for (int spoke = first; spoke != NONE; spoke = nextSpoke(spoke, first)) {
                bits[(spoke / 3) >> 6] |= 1L << (spoke / 3);
            }
        }
        return BitSet.valueOf(bits);
    }

    /** Returns the primary half-edges that have any of some vertices, in ascending order. */
    public final int[] edgesAt(BitSet vertices) {
        long[] words = words(vertices);
        int count = 0;
        int[] edges;
        if (areMany(vertices)) {
            // Without rims half of the half-edges are primary. One more is written before it is ruled out.
            edges = new int[hasRims ? edgeSlots : edgeSlots / 2 + 1];
            for (int at = 0; at < edgeSlots; at += 3) {
                count = origins[at] == NONE ? count : addEdges(at, words, edges, count);
            }
        } else {
            BitSet triangles = trianglesAt(vertices);
            edges = new int[3 * triangles.cardinality()];
            for (int triangle = triangles.nextSetBit(0); triangle >= 0; triangle = triangles.nextSetBit(triangle + 1)) {
                count = addEdges(3 * triangle, words, edges, count);
            }
        }
        return Arrays.copyOf(edges, count);
    }

    /** From about a sixth of the vertices on, one pass over the triangles is quicker than their fans. */
    private boolean areMany(BitSet vertices) {
        return 6 * vertices.cardinality() > vertexCount;
    }

    private long[] words(BitSet vertices) {
        return Arrays.copyOf(vertices.toLongArray(), vertexSlots / Long.SIZE + 1);
    }

    private static int bit(long[] words, int vertex) {
        return (int) (words[vertex >> 6] >>> vertex) & 1;
    }

    /** Returns the new count. Which half-edges are wanted is as good as random, so this does without a branch. */
    private int addEdges(int at, long[] vertices, int[] edges, int before) {
        int a = bit(vertices, origins[at]), b = bit(vertices, origins[at + 1]), c = bit(vertices, origins[at + 2]);
        int count = before;
        edges[count] = at;
        count += (a | b) & primary(at);
        edges[count] = at + 1;
        count += (b | c) & primary(at + 1);
        edges[count] = at + 2;
        return count + ((c | a) & primary(at + 2));
    }

    /** Returns 1 if a half-edge that exists is primary, and else 0. */
    private int primary(int edge) {
        return ((edge - twins[edge]) | twins[edge]) >>> 31;
    }

    /** Returns a half-edge and its twin, if it has one. */
    public final int[] sides(int edge) {
        return twins[edge] == NONE ? new int[] {edge} : new int[] {edge, twins[edge]};
    }

    public final boolean isOnRim(int vertex) {
        return hasRims && twins[firstSpoke(vertex)] == NONE;
    }

    /** Returns how many edges at a vertex are creases or lie on a rim. */
    public final int linesAt(int vertex) {
        if (!hasRims && !hasCreases) {
            return 0;
        }
        int first = firstSpoke(vertex);
        int count = twins[first] == NONE ? 2 : 0;
        for (int spoke = first; spoke != NONE; spoke = nextSpoke(spoke, first)) {
            count += creases[spoke] ? 1 : 0;
        }
        return count;
    }

    /** Returns whether two vertices share an edge. On a rim it runs in one direction only. */
    public final boolean areNeighbours(int one, int other) {
        return find(one, other) != NONE || (hasRims && find(other, one) != NONE);
    }

    /** Returns the half-edge from one vertex to another, or none. */
    public final int find(int from, int to) {
        if (!hasVertex(to)) {
            return NONE;
        }
        // Both fans are searched in step, so the smaller one decides the cost.
        int leaving = outgoing[from], other = outgoing[to];
        do {
            if (target(leaving) == to) {
                return leaving;
            } else if (apex(other) == from) {
                return previous(other);
            }
            leaving = cycle(leaving);
            other = cycle(other);
        } while (leaving != outgoing[from] && other != outgoing[to]);
        return NONE;
    }

    /** Returns a vertex of the first mesh that this one is, or was made next to. */
    public final int ancestor(int vertex) {
        return ancestors[vertex];
    }

    public final boolean isCrease(int edge) {
        return creases[edge];
    }

    public final void setCrease(int edge, boolean crease) {
        hasCreases |= crease;
        join(edge, twins[edge], crease);
    }

    /** Puts a new vertex into an edge, and returns it. The half-edge then ends there. */
    public final int split(int edge) {
        int twin = twins[edge];
        boolean crease = creases[edge];
        int middle = addVertex(origin(edge), target(edge));
        int rest = splitTriangle(edge, middle);
        join(edge, twin == NONE ? NONE : splitTriangle(twin, middle), crease);
        join(rest, twin, crease);
        return middle;
    }

    /** Turns a → b → c into a → m → c and m → b → c, and returns the half-edge m → b. */
    private int splitTriangle(int edge, int middle) {
        int far = next(edge);
        int rest = addTriangle(middle, origins[far], apex(edge));
        join(rest + 1, twins[far], creases[far]);
        join(rest + 2, far, false);
        origins[far] = middle;
        return rest;
    }

    public final boolean canFlip(int edge) {
        return twins[edge] != NONE && apex(edge) != apex(twins[edge]) && !areNeighbours(apex(edge), apex(twins[edge]));
    }

    /** Replaces an edge by the one between the apexes of its triangles, under the same number. */
    public final void flip(int edge) {
        int twin = twins[edge];
        int[] sides = {previous(edge), next(twin), previous(twin), next(edge)};
        int[] places = {next(edge), previous(edge), next(twin), previous(twin)};
        int[] starts = new int[4];
        int[] outers = new int[4];
        boolean[] sharp = new boolean[4];
        for (int k = 0; k < 4; k++) {
            starts[k] = origins[sides[k]];
            outers[k] = twins[sides[k]];
            sharp[k] = creases[sides[k]];
        }
        for (int k = 0; k < 4; k++) {
            origins[places[k]] = starts[k];
            outgoing[starts[k]] = places[k];
            join(places[k], outers[k], sharp[k]);
        }
        origins[edge] = starts[2];
        origins[twin] = starts[0];
        setCrease(edge, false);
    }

    /**
     * The link condition: the ends share no neighbour but the apexes, an inner edge does not join two rims, and the body
     * is more than a tetrahedron or a triangle.
     */
    public final boolean canCollapse(int edge) {
        int first = firstSpoke(origin(edge)), end = target(edge);
        int shared = 0;
        for (int spoke = first; spoke != NONE; spoke = nextSpoke(spoke, first)) {
            shared += target(spoke) != end && areNeighbours(target(spoke), end) ? 1 : 0;
            // The last neighbour in an open fan is only an apex.
            shared += rotate(spoke) == NONE && areNeighbours(apex(spoke), end) ? 1 : 0;
        }
        return twins[edge] == NONE
                ? shared == 1 && canLoseTriangle(apex(edge))
                : shared == 2
                        && !(twins[first] == NONE && isOnRim(end))
                        && canLoseTriangle(apex(edge))
                        && canLoseTriangle(apex(twins[edge]));
    }

    private boolean isOpen(int[] fan) {
        return twins[fan[0]] == NONE;
    }

    private boolean canLoseTriangle(int vertex) {
        int first = firstSpoke(vertex);
        int second = rotate(first);
        return twins[first] == NONE ? second != NONE : rotate(rotate(second)) != first && rotate(second) != first;
    }

    /** Merges a half-edge's origin into its target. */
    public final void collapse(int edge) {
        collapse(edge, origin(edge));
    }

    /** Merges one end of an edge into the other. */
    public final void collapse(int edge, int removed) {
        int kept = origin(edge) + target(edge) - removed;
        int twin = twins[edge];
        for (int first = firstSpoke(removed), spoke = first; spoke != NONE; spoke = nextSpoke(spoke, first)) {
            origins[spoke] = kept;
        }
        removeFlatTriangle(edge);
        if (twin != NONE) {
            removeFlatTriangle(twin);
        }
        outgoing[removed] = NONE;
        vertexCount--;
    }

    private void removeFlatTriangle(int edge) {
        int inward = twins[next(edge)];
        int outward = twins[previous(edge)];
        int inner = inward == NONE ? outward : inward;
        join(inner, inward == NONE ? NONE : outward, creases[next(edge)] || creases[previous(edge)]);
        outgoing[origin(inner)] = inner;
        outgoing[target(inner)] = twins[inner] == NONE ? next(inner) : twins[inner];
        Arrays.fill(origins, edge - edge % 3, edge - edge % 3 + 3, NONE);
    }

    /**
     * Cuts along a simple closed path of half-edges that touches no rim, which leaves two rims. The path's own triangles
     * keep its vertices, and the other side gets copies.
     *
     * @return the rim of the other side; that of the path's own side is the path
     */
    public final int[] cut(int[] loop) {
        int count = loop.length;
        int[] opposite = new int[count];
        hasRims = true;
        for (int k = 0; k < count; k++) {
            opposite[count - 1 - k] = twins[loop[k]];
            int vertex = origin(loop[k]);
            int copy = addVertex(vertex, vertex);
            outgoing[vertex] = loop[k];
            outgoing[copy] = twins[loop[(k + count - 1) % count]];
            for (int edge = outgoing[copy]; edge != loop[k]; edge = rotate(edge)) {
                origins[edge] = copy;
            }
        }
        for (int k = 0; k < count; k++) {
            twins[loop[k]] = NONE;
            twins[opposite[k]] = NONE;
        }
        return opposite;
    }

    /** Closes a rim, given as its half-edges in order, by a fan about a new vertex, and returns that. */
    public final int cap(int[] rim) {
        int tip = addVertex(origin(rim[0]), origin(rim[rim.length / 2]));
        int first = edgeSlots;
        for (int edge : rim) {
            join(addTriangle(target(edge), origin(edge), tip), edge, false);
        }
        for (int k = 0; k < rim.length; k++) {
            join(first + 3 * k + 2, first + 3 * ((k + 1) % rim.length) + 1, false);
        }
        return tip;
    }

    private void join(int edge, int other, boolean crease) {
        twins[edge] = other;
        creases[edge] = crease;
        if (other != NONE) {
            twins[other] = edge;
            creases[other] = crease;
        }
    }

    private int addVertex(int from, int to) {
        if (vertexSlots == outgoing.length) {
            outgoing = Arrays.copyOf(outgoing, 2 * vertexSlots);
            ancestors = Arrays.copyOf(ancestors, 2 * vertexSlots);
        }
        for (VertexData carried : data) {
            carried.interpolate(vertexSlots, from, to);
        }
        ancestors[vertexSlots] = ancestors[from];
        vertexCount++;
        return vertexSlots++;
    }

    private int addTriangle(int a, int b, int c) {
        if (edgeSlots == origins.length) {
            origins = Arrays.copyOf(origins, 2 * edgeSlots);
            twins = Arrays.copyOf(twins, 2 * edgeSlots);
            creases = Arrays.copyOf(creases, 2 * edgeSlots);
        }
        for (int vertex : new int[] {a, b, c}) {
            origins[edgeSlots] = vertex;
            outgoing[vertex] = edgeSlots++;
        }
        return edgeSlots - 3;
    }

    /** Returns the corners of the triangles that exist, with the vertices under their numbers here. */
    public final int[] corners() {
        int[] corners = new int[edgeSlots];
        int count = 0;
        for (int edge = 0; edge < edgeSlots; edge++) {
            corners[count] = origins[edge];
            count += hasEdge(edge) ? 1 : 0;
        }
        return Arrays.copyOf(corners, count);
    }

    /** Adds a vertex that has the ancestor and the data of another. It must then be given triangles by a graft. */
    public final int addCopyOf(int vertex) {
        return addVertex(vertex, vertex);
    }

    /**
     * Puts a piece in the place of some triangles. Where those border on others, the piece must have the same edges as a
     * rim; no two such borders may touch. The vertices that are left without a triangle go.
     *
     * @param piece an unedited mesh
     * @param numbers of its vertices here
     */
    public final void graft(int[] triangles, HalfEdgeMesh piece, int[] numbers) {
        Map<Integer, Integer> beyond = remove(triangles);
        int first = edgeSlots;
        for (int edge = 0; edge < piece.edgeSlots; edge += 3) {
            addTriangle(numbers[piece.origin(edge)], numbers[piece.target(edge)], numbers[piece.apex(edge)]);
        }
        for (int edge = 0; edge < piece.edgeSlots; edge++) {
            int twin = piece.twins[edge];
            join(first + edge, twin == NONE ? beyond.getOrDefault(origins[first + edge], NONE) : first + twin, false);
        }
        hasRims |= piece.hasRims && IntStream.range(first, edgeSlots).anyMatch(edge -> twins[edge] == NONE);
    }

    /** Returns the half-edges that border on the hole, by their targets. */
    private Map<Integer, Integer> remove(int[] triangles) {
        for (int triangle : triangles) {
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                outgoing[origins[edge]] = NONE;
                origins[edge] = NONE;
            }
        }
        Map<Integer, Integer> beyond = new HashMap<>();
        for (int triangle : triangles) {
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                if (twins[edge] != NONE && hasEdge(twins[edge])) {
                    beyond.put(target(twins[edge]), twins[edge]);
                }
            }
        }
        return beyond;
    }

    /**
     * Closes the gaps in the numbers, and returns the ancestor of each vertex, which is its own from then on. Edits add
     * their vertices and triangles at the end, where every pass over a large mesh would miss the cache; so the vertices
     * are put in the order of their ancestors, and the triangles in that of their vertices. Creases are forgotten.
     */
    public final int[] compact() {
        int[] keys = new int[vertexSlots];
        Arrays.setAll(keys, vertex -> hasVertex(vertex) ? ancestors[vertex] : vertexSlots);
        int[] starts = CountingSort.starts(keys, vertexSlots + 1);
        vertexCount = starts[vertexSlots];
        int[] numbers = CountingSort.ranks(keys, starts);
        int[] former = new int[vertexCount];
        for (int vertex = 0; vertex < vertexSlots; vertex++) {
            if (hasVertex(vertex)) {
                former[numbers[vertex]] = ancestors[vertex];
            }
        }
        data.forEach(carried -> carried.renumber(numbers, vertexCount));
        compactTriangles(numbers);
        vertexSlots = vertexCount;
        ancestors = IntStream.range(0, vertexCount).toArray();
        outgoing = new int[vertexCount];
        for (int edge = 0; edge < edgeSlots; edge++) {
            outgoing[origins[edge]] = edge;
        }
        return former;
    }

    private void compactTriangles(int[] numbers) {
        int[] lowest = new int[edgeSlots / 3];
        for (int at = 0; at < edgeSlots; at += 3) {
            lowest[at / 3] = hasEdge(at)
                    ? Math.min(numbers[origins[at]], Math.min(numbers[origins[at + 1]], numbers[origins[at + 2]]))
                    : vertexCount;
        }
        int[] starts = CountingSort.starts(lowest, vertexCount + 1);
        int[] corners = new int[3 * starts[vertexCount]];
        int[] mates = new int[corners.length];
        int[] places = CountingSort.ranks(lowest, starts);
        for (int edge = 0; edge < edgeSlots; edge++) {
            if (hasEdge(edge)) {
                int at = 3 * places[edge / 3] + edge % 3, twin = twins[edge];
                corners[at] = numbers[origins[edge]];
                mates[at] = twin == NONE ? NONE : 3 * places[twin / 3] + twin % 3;
            }
        }
        origins = corners;
        twins = mates;
        edgeSlots = corners.length;
        creases = new boolean[edgeSlots];
    }
}
