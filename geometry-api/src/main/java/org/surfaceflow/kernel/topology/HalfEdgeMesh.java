package org.surfaceflow.kernel.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

    /** Takes ownership of the corners of an oriented manifold that uses every vertex. */
    public HalfEdgeMesh(int[] corners, int vertexCount) {
        this(corners, twinsOf(corners, vertexCount), vertexCount);
    }

    /** Copies the triangles of a mesh that is unedited, which is quicker than to find their twins again. */
    protected HalfEdgeMesh(HalfEdgeMesh unedited) {
        this(unedited.origins.clone(), unedited.twins.clone(), unedited.vertexCount);
    }

    private HalfEdgeMesh(int[] corners, int[] twins, int vertexCount) {
        this.twins = twins;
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

    /** Returns the half-edges that leave a vertex, counterclockwise. On a rim, the first of them runs along it. */
    public final int[] fan(int vertex) {
        int first = outgoing[vertex];
        int count = 1;
        int edge = rotate(first);
        for (; edge != first && edge != NONE; edge = rotate(edge)) {
            count++;
        }
        for (; edge == NONE && twins[first] != NONE; first = next(twins[first])) {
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

    /** Returns a half-edge and its twin, if it has one. */
    public final int[] sides(int edge) {
        return twins[edge] == NONE ? new int[] {edge} : new int[] {edge, twins[edge]};
    }

    public final boolean isOnRim(int vertex) {
        return hasRims && isOpen(fan(vertex));
    }

    /** Returns whether two vertices share an edge. On a rim it runs in one direction only. */
    public final boolean areNeighbours(int one, int other) {
        return find(one, other) != NONE || find(other, one) != NONE;
    }

    /** Returns the half-edge from one vertex to another, or none. */
    public final int find(int from, int to) {
        for (int edge : fan(from)) {
            if (target(edge) == to) {
                return edge;
            }
        }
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
        return twins[edge] != NONE && apex(edge) != apex(twins[edge]) && !adjoin(fan(apex(edge)), apex(twins[edge]));
    }

    /** Returns whether a vertex is a neighbour in a fan. The last one of an open fan is only an apex. */
    private boolean adjoin(int[] fan, int vertex) {
        for (int edge : fan) {
            if (target(edge) == vertex) {
                return true;
            }
        }
        return apex(fan[fan.length - 1]) == vertex;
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
        int[] from = fan(origin(edge));
        int[] to = fan(target(edge));
        int shared = isOpen(from) && adjoin(to, apex(from[from.length - 1])) ? 1 : 0;
        for (int spoke : from) {
            shared += adjoin(to, target(spoke)) ? 1 : 0;
        }
        return twins[edge] == NONE
                ? shared == 1 && canLoseTriangle(apex(edge))
                : shared == 2
                        && !(isOpen(from) && isOpen(to))
                        && canLoseTriangle(apex(edge))
                        && canLoseTriangle(apex(twins[edge]));
    }

    private boolean isOpen(int[] fan) {
        return twins[fan[0]] == NONE;
    }

    private boolean canLoseTriangle(int vertex) {
        int[] fan = fan(vertex);
        return fan.length > (isOpen(fan) ? 1 : 3);
    }

    /** Merges a half-edge's origin into its target. */
    public final void collapse(int edge) {
        collapse(edge, origin(edge));
    }

    /** Merges one end of an edge into the other. */
    public final void collapse(int edge, int removed) {
        int kept = origin(edge) + target(edge) - removed;
        int twin = twins[edge];
        for (int spoke : fan(removed)) {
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
}
