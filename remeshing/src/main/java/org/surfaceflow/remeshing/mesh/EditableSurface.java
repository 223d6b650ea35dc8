package org.surfaceflow.remeshing.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;
import org.surfaceflow.kernel.topology.VertexData;

/** A copy of a surface, to be edited. A half-edge also stands for its triangle. */
public final class EditableSurface extends HalfEdgeMesh {
    private final VertexData positions;

    /** 1 at a pinned vertex. */
    private final VertexData pins;

    public EditableSurface(Surface surface) {
        super(surface.connectivity().corners(), surface.vertexCount());
        positions = carry(surface.positions());
        pins = carry(new double[surface.vertexCount()]);
        Arrays.setAll(pins.array(), vertex -> surface.isPinned(vertex) ? 1 : 0);
    }

    /** Takes the positions of a surface with the same triangles. This mesh must be unedited. */
    public void moveTo(Surface moved) {
        System.arraycopy(moved.positions(), 0, positions.array(), 0, 3 * moved.vertexCount());
    }

    /** Returns one half-edge of each edge. */
    public IntStream primaryEdges() {
        return IntStream.range(0, edgeSlots()).filter(this::isPrimary);
    }

    /** Returns the first half-edge of each triangle. */
    public IntStream triangles() {
        return IntStream.range(0, edgeSlots() / 3).map(triangle -> 3 * triangle).filter(this::hasEdge);
    }

    public boolean isPinned(int vertex) {
        return pins.array()[vertex] == 1;
    }

    public void setPinned(int vertex, boolean pinned) {
        pins.array()[vertex] = pinned ? 1 : 0;
    }

    public BitSet pinned() {
        return Bits.below(vertexSlots(), this::isPinned);
    }

    /** Returns whether a vertex is neither pinned nor on a rim. */
    public boolean isFree(int vertex) {
        return !isPinned(vertex) && !isOnRim(vertex);
    }

    /** Returns whether an edge is pinned along its length. One that only spans from rim to rim is not. */
    public boolean isHeld(int edge) {
        return isPinned(origin(edge))
                && isPinned(target(edge))
                && (twin(edge) == NONE || !mayJoin(origin(edge), target(edge)));
    }

    /** Returns whether an edit may bring in an inner edge. It must not lie flat on a wall, nor be held. */
    public boolean mayJoin(int a, int b) {
        return (isOnRim(a) && isOnRim(b)) == (isPinned(a) && isPinned(b));
    }

    /** Splits an edge at its middle, which is pinned only if the edge is held. */
    public int halve(int edge) {
        boolean held = isHeld(edge);
        int middle = split(edge);
        setPinned(middle, held);
        return middle;
    }

    public Vector3 position(int vertex) {
        return Vector3.at(positions.array(), vertex);
    }

    public void move(int vertex, Vector3 position) {
        position.storeAt(positions.array(), vertex);
    }

    /** Moves a vertex halfway to the mean of its neighbours, which smooths the surface and loses volume. */
    public void smooth(int vertex) {
        int[] fan = fan(vertex);
        Vector3 pull = Vector3.ZERO;
        for (int edge : fan) {
            pull = pull.plus(vector(edge));
        }
        move(vertex, position(vertex).plus(pull.times(0.5 / fan.length)));
    }

    public Vector3 vector(int edge) {
        return between(origin(edge), target(edge));
    }

    /** Returns the vector from one vertex to another, which need not share an edge. */
    public Vector3 between(int from, int to) {
        double[] x = positions.array();
        return new Vector3(x[3 * to] - x[3 * from], x[3 * to + 1] - x[3 * from + 1], x[3 * to + 2] - x[3 * from + 2]);
    }

    public double length(int edge) {
        return Math.sqrt(
                TriangleFormulas.squaredDistance(positions.array(), origin(edge), positions.array(), target(edge)));
    }

    public Vector3 middle(int edge) {
        return position(origin(edge)).plus(position(target(edge))).times(0.5);
    }

    public Triangle triangle(int edge) {
        return new Triangle(position(origin(edge)), position(target(edge)), position(apex(edge)));
    }

    /** Returns a search over some edges, which are numbered as in the array. */
    public NearestTriangles segments(int[] edges) {
        return new NearestTriangles(edges.length, k -> {
            Vector3 end = position(target(edges[k]));
            return new Triangle(position(origin(edges[k])), end, end);
        });
    }

    /** Returns the outward normal of a triangle, twice as long as its area. */
    public Vector3 areaNormal(int edge) {
        return vector(edge).cross(between(target(edge), apex(edge)));
    }

    public double doubleArea(int edge) {
        return TriangleFormulas.doubleArea(positions.array(), origin(edge), target(edge), apex(edge));
    }

    /** Returns the cosine of the angle between the normals on the two sides of an edge; 1 on a rim. */
    public double flatness(int edge) {
        if (twin(edge) == NONE) {
            return 1;
        }
        return TriangleFormulas.flatness(positions.array(), origin(edge), target(edge), apex(edge), apex(twin(edge)));
    }

    /** Returns the unit normal, weighted by area. Moving one vertex across it keeps the volume exactly. */
    public Vector3 normal(int vertex) {
        Vector3 sum = Vector3.ZERO;
        for (int first = firstSpoke(vertex), spoke = first; spoke != NONE; spoke = nextSpoke(spoke, first)) {
            sum = sum.plus(areaNormal(spoke));
        }
        return sum.unit();
    }

    public double sigma(int edge) {
        return TriangleFormulas.sigma(positions.array(), origin(edge), target(edge), apex(edge));
    }

    /** Returns the live positions, for kernels that follow this mesh. */
    public VertexData positionData() {
        return positions;
    }

    /** Returns the cotangent of the angle opposite a half-edge. */
    public double cotangent(int edge) {
        return TriangleFormulas.productAt(positions.array(), apex(edge), origin(edge), target(edge)) / doubleArea(edge);
    }

    /** Returns the creases that leave a vertex. */
    public int[] creasesAt(int vertex) {
        return Arrays.stream(fan(vertex)).filter(this::isCrease).toArray();
    }

    /** Returns some vertices and all within so many edges of them. */
    public BitSet around(BitSet vertices, int rings) {
        BitSet all = (BitSet) vertices.clone();
        BitSet front = vertices;
        for (int ring = 0; ring < rings; ring++) {
            BitSet next = new BitSet(vertexSlots());
            for (int vertex = front.nextSetBit(0); vertex >= 0; vertex = front.nextSetBit(vertex + 1)) {
                for (int neighbour : neighbours(vertex)) {
                    next.set(neighbour);
                }
            }
            next.andNot(all);
            all.or(next);
            front = next;
        }
        return all;
    }

    /** Returns a vertex's two neighbours along its rim, or else those along its creases. */
    public int[] neighboursInLine(int vertex) {
        if (!isOnRim(vertex)) {
            return Arrays.stream(creasesAt(vertex)).map(this::target).toArray();
        }
        int[] all = neighbours(vertex);
        return new int[] {all[0], all[all.length - 1]};
    }

    /** Returns the unit direction of the rim at a vertex. */
    public Vector3 rimTangent(int vertex) {
        int[] ends = neighboursInLine(vertex);
        return between(ends[1], ends[0]).unit();
    }

    /** Returns the surface, with the vertices under the numbers that {@link #compact} gives them here too. */
    public Remeshed result() {
        int[] ancestors = compact();
        return new Remeshed(Surface.allowingRims(positions.array(), corners()).pinning(this::isPinned), ancestors);
    }

    /** Returns the surface of some of the triangles, with their vertices in the order here. */
    public Remeshed result(int[] corners) {
        return Remeshed.of(corners, positions.array(), vertexSlots(), this::ancestor, this::isPinned);
    }

    /** Returns the pins that have no pinned neighbour. */
    public BitSet lonePins() {
        return Bits.of(
                pinned().stream().filter(pin -> Arrays.stream(neighbours(pin)).noneMatch(this::isPinned)));
    }
}
