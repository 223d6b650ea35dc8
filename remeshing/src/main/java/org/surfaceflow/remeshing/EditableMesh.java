package org.surfaceflow.remeshing;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * A closed, oriented manifold that stays one under every operation here. Half-edge 3t + k runs from corner k of
 * triangle t to the next corner. Numbers are never reused, so a loop over them may edit as it goes, and skips what has
 * been removed.
 */
final class EditableMesh {
    static final int NONE = -1;

    private double[] positions;
    private int[] outgoing;
    private int[] ancestors;
    private int[] origins;
    private int[] twins;
    private boolean[] creases;
    private int vertexSlots;
    private int edgeSlots;
    private int vertexCount;

    EditableMesh(Surface surface) {
        positions = surface.positions();
        origins = surface.connectivity().corners();
        vertexSlots = surface.vertexCount();
        vertexCount = vertexSlots;
        edgeSlots = origins.length;
        ancestors = new int[vertexSlots];
        Arrays.setAll(ancestors, vertex -> vertex);
        outgoing = new int[vertexSlots];
        twins = new int[edgeSlots];
        creases = new boolean[edgeSlots];
        pairTwins();
    }

    private void pairTwins() {
        Arrays.fill(outgoing, NONE);
        int[] nextAtVertex = new int[edgeSlots];
        for (int edge = 0; edge < edgeSlots; edge++) {
            nextAtVertex[edge] = outgoing[origins[edge]];
            outgoing[origins[edge]] = edge;
        }
        int[] edgeTo = new int[vertexSlots];
        for (int vertex = 0; vertex < vertexSlots; vertex++) {
            for (int edge = outgoing[vertex]; edge != NONE; edge = nextAtVertex[edge]) {
                edgeTo[target(edge)] = edge;
            }
            for (int edge = outgoing[vertex]; edge != NONE; edge = nextAtVertex[edge]) {
                twins[previous(edge)] = edgeTo[apex(edge)];
            }
        }
    }

    static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    static int previous(int edge) {
        return edge % 3 == 0 ? edge + 2 : edge - 1;
    }

    /** Returns how many vertices there are. */
    int vertexCount() {
        return vertexCount;
    }

    /** Returns the bound of the vertices' numbers. */
    int vertexSlots() {
        return vertexSlots;
    }

    /** Returns the bound of the half-edges' numbers. */
    int edgeSlots() {
        return edgeSlots;
    }

    boolean hasVertex(int vertex) {
        return outgoing[vertex] != NONE;
    }

    boolean hasEdge(int edge) {
        return origins[edge] != NONE;
    }

    /** Picks one of each pair of half-edges that exist. */
    boolean isPrimary(int edge) {
        return hasEdge(edge) && edge < twins[edge];
    }

    int origin(int edge) {
        return origins[edge];
    }

    int target(int edge) {
        return origins[next(edge)];
    }

    /** Returns the third corner of a half-edge's triangle. */
    int apex(int edge) {
        return origins[previous(edge)];
    }

    int twin(int edge) {
        return twins[edge];
    }

    /** Returns the half-edges that leave a vertex, counterclockwise. */
    int[] fan(int vertex) {
        int[] fan = new int[valence(vertex)];
        for (int k = 0, edge = outgoing[vertex]; k < fan.length; k++, edge = rotate(edge)) {
            fan[k] = edge;
        }
        return fan;
    }

    /** Returns the next half-edge counterclockwise about this one's origin. */
    int rotate(int edge) {
        return twins[previous(edge)];
    }

    int valence(int vertex) {
        int count = 1;
        for (int edge = rotate(outgoing[vertex]); edge != outgoing[vertex]; edge = rotate(edge)) {
            count++;
        }
        return count;
    }

    /** Returns the half-edge from one vertex to another, or {@link #NONE}. */
    int find(int from, int to) {
        int edge = outgoing[from];
        do {
            if (target(edge) == to) {
                return edge;
            }
            edge = rotate(edge);
        } while (edge != outgoing[from]);
        return NONE;
    }

    /** Returns a vertex of the first surface that this one is, or was made next to. */
    int ancestor(int vertex) {
        return ancestors[vertex];
    }

    /** Crease marks follow their edges through splits and collapses. */
    boolean isCrease(int edge) {
        return creases[edge];
    }

    void setCrease(int edge, boolean crease) {
        creases[edge] = crease;
        creases[twins[edge]] = crease;
    }

    Vector3 position(int vertex) {
        return Vector3.at(positions, vertex);
    }

    void move(int vertex, Vector3 position) {
        position.storeAt(positions, vertex);
    }

    /** Moves a vertex halfway to the mean of its neighbours, which smooths the surface and loses volume. */
    void moveTowardsNeighbours(int vertex) {
        int[] fan = fan(vertex);
        Vector3 pull = Vector3.ZERO;
        for (int edge : fan) {
            pull = pull.plus(vector(edge));
        }
        move(vertex, position(vertex).plus(pull.times(0.5 / fan.length)));
    }

    Vector3 vector(int edge) {
        return position(target(edge)).minus(position(origin(edge)));
    }

    double length(int edge) {
        return vector(edge).length();
    }

    /** Returns the outward normal of a half-edge's triangle, twice as long as its area. */
    Vector3 areaNormal(int edge) {
        return vector(edge).cross(vector(next(edge)));
    }

    /** Returns the area-weighted unit normal. Moving one vertex across it keeps the volume exactly. */
    Vector3 normal(int vertex) {
        Vector3 sum = Vector3.ZERO;
        for (int edge : fan(vertex)) {
            sum = sum.plus(areaNormal(edge));
        }
        return sum.unit();
    }

    /** Returns the circumradius over the inradius of a half-edge's triangle. */
    double sigma(int edge) {
        return sigma(position(origin(edge)), position(target(edge)), position(apex(edge)));
    }

    static double sigma(Vector3 p, Vector3 q, Vector3 r) {
        Vector3 normal = q.minus(p).cross(r.minus(p));
        double a = q.minus(p).length();
        double b = r.minus(q).length();
        double c = p.minus(r).length();
        double squared = normal.dot(normal);
        return squared > 0 ? a * b * c * (a + b + c) / (2 * squared) : Double.POSITIVE_INFINITY;
    }

    /** Puts a new vertex into an edge, and returns it. The half-edge then ends there. */
    int split(int edge, Vector3 position) {
        int twin = twins[edge];
        int middle = addVertex(position, origin(edge));
        int rest = splitTriangle(edge, middle);
        int twinRest = splitTriangle(twin, middle);
        join(edge, twinRest, creases[edge]);
        join(twin, rest, creases[edge]);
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

    boolean canFlip(int edge) {
        return find(apex(edge), apex(twins[edge])) == NONE && apex(edge) != apex(twins[edge]);
    }

    /** Replaces an edge by the one between the apexes of its triangles, under the same number. */
    void flip(int edge) {
        int twin = twins[edge];
        int[] sides = {previous(edge), next(twin), previous(twin), next(edge)};
        int[] places = {next(edge), previous(edge), next(twin), previous(twin)};
        int[] starts = new int[4];
        int[] outers = new int[4];
        for (int k = 0; k < 4; k++) {
            starts[k] = origins[sides[k]];
            outers[k] = twins[sides[k]];
        }
        for (int k = 0; k < 4; k++) {
            origins[places[k]] = starts[k];
            outgoing[starts[k]] = places[k];
            join(places[k], outers[k], creases[outers[k]]);
        }
        origins[edge] = starts[2];
        origins[twin] = starts[0];
        setCrease(edge, false);
    }

    /** The link condition: the ends share no neighbour but the two apexes, and the body is more than a tetrahedron. */
    boolean canCollapse(int edge) {
        int shared = 0;
        for (int spoke : fan(origin(edge))) {
            shared += find(target(edge), target(spoke)) == NONE ? 0 : 1;
        }
        return shared == 2 && valence(apex(edge)) > 3 && valence(apex(twins[edge])) > 3;
    }

    /** Removes a half-edge's origin, and moves its target to {@code position}. */
    void collapse(int edge, Vector3 position) {
        int removed = origin(edge);
        int kept = target(edge);
        int twin = twins[edge];
        for (int spoke : fan(removed)) {
            origins[spoke] = kept;
        }
        removeFlatTriangle(edge);
        removeFlatTriangle(twin);
        outgoing[removed] = NONE;
        vertexCount--;
        move(kept, position);
    }

    private void removeFlatTriangle(int edge) {
        int inward = twins[next(edge)];
        int outward = twins[previous(edge)];
        join(inward, outward, creases[inward] || creases[outward]);
        outgoing[origins[inward]] = inward;
        outgoing[origins[outward]] = outward;
        Arrays.fill(origins, edge - edge % 3, edge - edge % 3 + 3, NONE);
    }

    /**
     * Cuts along a simple closed path of half-edges, and caps each side by a fan. The path's own triangles keep its
     * vertices, and the other side gets copies.
     *
     * @return the tips of the two caps, at {@code centre}: first that of the path's own side
     */
    int[] cut(int[] loop, Vector3 centre) {
        int count = loop.length;
        int[] opposite = new int[count];
        for (int k = 0; k < count; k++) {
            opposite[count - 1 - k] = twins[loop[k]];
        }
        for (int k = 0; k < count; k++) {
            int vertex = origin(loop[k]);
            int copy = addVertex(position(vertex), vertex);
            for (int edge = twins[loop[(k + count - 1) % count]]; edge != loop[k]; edge = rotate(edge)) {
                origins[edge] = copy;
            }
        }
        return new int[] {cap(loop, centre), cap(opposite, centre)};
    }

    private int cap(int[] rim, Vector3 centre) {
        int tip = addVertex(centre, origin(rim[0]));
        int first = edgeSlots;
        for (int edge : rim) {
            join(addTriangle(target(edge), origin(edge), tip), edge, false);
        }
        for (int k = 0; k < rim.length; k++) {
            join(first + 3 * k + 2, first + 3 * ((k + 1) % rim.length) + 1, false);
        }
        return tip;
    }

    /** Removes the whole body that a vertex belongs to. */
    void removeBody(int vertex) {
        int[] queue = new int[16];
        int count = 0;
        queue[count++] = outgoing[vertex];
        while (count > 0) {
            int edge = queue[--count];
            for (int side = edge - edge % 3; side < edge - edge % 3 + 3 && hasEdge(side); side++) {
                vertexCount -= hasVertex(origins[side]) ? 1 : 0;
                outgoing[origins[side]] = NONE;
                origins[side] = NONE;
                queue = count == queue.length ? Arrays.copyOf(queue, 2 * count) : queue;
                queue[count++] = twins[side];
            }
        }
    }

    private void join(int edge, int other, boolean crease) {
        twins[edge] = other;
        twins[other] = edge;
        setCrease(edge, crease);
    }

    private int addVertex(Vector3 position, int neighbour) {
        if (vertexSlots == outgoing.length) {
            positions = Arrays.copyOf(positions, 6 * vertexSlots);
            outgoing = Arrays.copyOf(outgoing, 2 * vertexSlots);
            ancestors = Arrays.copyOf(ancestors, 2 * vertexSlots);
        }
        move(vertexSlots, position);
        ancestors[vertexSlots] = ancestors[neighbour];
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

    /** Returns the surface, with the remaining vertices in their order here. */
    Remeshed result() {
        int[] numbers = new int[vertexSlots];
        int[] sources = new int[vertexCount];
        double[] kept = new double[3 * vertexCount];
        for (int vertex = 0, count = 0; vertex < vertexSlots; vertex++) {
            if (hasVertex(vertex)) {
                position(vertex).storeAt(kept, count);
                sources[count] = ancestors[vertex];
                numbers[vertex] = count++;
            }
        }
        int[] corners = Arrays.stream(origins, 0, edgeSlots)
                .filter(vertex -> vertex != NONE)
                .map(vertex -> numbers[vertex])
                .toArray();
        return new Remeshed(Surface.of(kept, corners), sources);
    }
}
