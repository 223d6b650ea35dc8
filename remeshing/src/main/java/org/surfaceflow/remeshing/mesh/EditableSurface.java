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
        double[] flags = new double[surface.vertexCount()];
        for (int vertex = 0; vertex < flags.length && surface.hasPins(); vertex++) {
            flags[vertex] = surface.isPinned(vertex) ? 1 : 0;
        }
        pins = carry(flags);
    }

    /** Copies a mesh that is unedited. */
    public EditableSurface(EditableSurface unedited) {
        super(unedited);
        positions = carry(unedited.positions.array().clone());
        pins = carry(unedited.pins.array().clone());
    }

    /** Takes the positions of a surface with the same triangles. This mesh must be unedited. */
    public void moveTo(Surface moved) {
        System.arraycopy(moved.positions(), 0, positions.array(), 0, 3 * moved.vertexCount());
    }

    public boolean isPinned(int vertex) {
        return pins.array()[vertex] == 1;
    }

    public void pin(int vertex) {
        pins.array()[vertex] = 1;
    }

    public BitSet pinned() {
        BitSet pinned = new BitSet();
        IntStream.range(0, vertexSlots()).filter(this::isPinned).forEach(pinned::set);
        return pinned;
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
        pins.array()[middle] = held ? 1 : 0;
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
        double[] x = positions.array();
        int p = 3 * origin(edge), q = 3 * target(edge), r = 3 * apex(edge);
        double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
        double vx = x[r] - x[q], vy = x[r + 1] - x[q + 1], vz = x[r + 2] - x[q + 2];
        return new Vector3(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
    }

    public double doubleArea(int edge) {
        return TriangleFormulas.doubleArea(positions.array(), origin(edge), target(edge), apex(edge));
    }

    /** Returns the cosine of the angle between the normals on the two sides of an edge; 1 on a rim. */
    public double flatness(int edge) {
        return twin(edge) == NONE
                ? 1
                : areaNormal(edge).unit().dot(areaNormal(twin(edge)).unit());
    }

    /** Returns the unit normal, weighted by area. Moving one vertex across it keeps the volume exactly. */
    public Vector3 normal(int vertex) {
        Vector3 sum = Vector3.ZERO;
        for (int edge : fan(vertex)) {
            sum = sum.plus(areaNormal(edge));
        }
        return sum.unit();
    }

    public double sigma(int edge) {
        return TriangleFormulas.sigma(positions.array(), origin(edge), target(edge), apex(edge));
    }

    /** Returns sigma of the triangle that a point would make with an edge. */
    public double sigmaWith(Vector3 point, int edge) {
        double[] x = positions.array();
        int p = 3 * origin(edge), q = 3 * target(edge);
        return TriangleFormulas.sigma(
                x[p] - point.x(),
                x[p + 1] - point.y(),
                x[p + 2] - point.z(),
                x[q] - point.x(),
                x[q + 1] - point.y(),
                x[q + 2] - point.z());
    }

    /** Returns the cotangent of the angle opposite a half-edge. */
    public double cotangent(int edge) {
        double[] x = positions.array();
        int p = 3 * origin(edge), q = 3 * target(edge), r = 3 * apex(edge);
        double product = (x[p] - x[r]) * (x[q] - x[r])
                + (x[p + 1] - x[r + 1]) * (x[q + 1] - x[r + 1])
                + (x[p + 2] - x[r + 2]) * (x[q + 2] - x[r + 2]);
        return product / doubleArea(edge);
    }

    /** Returns the creases that leave a vertex. */
    public int[] creasesAt(int vertex) {
        int[] fan = fan(vertex);
        int count = 0;
        for (int edge : fan) {
            if (isCrease(edge)) {
                fan[count++] = edge;
            }
        }
        return Arrays.copyOf(fan, count);
    }

    /** Returns some vertices and all within so many edges of them. */
    public BitSet around(BitSet vertices, int rings) {
        BitSet all = (BitSet) vertices.clone();
        for (int ring = 0; ring < rings; ring++) {
            Arrays.stream(all.stream().toArray())
                    .flatMap(vertex -> Arrays.stream(neighbours(vertex)))
                    .forEach(all::set);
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

    /** Returns the surface. The vertices that remain keep their order, and each new one follows its ancestor. */
    public Remeshed result() {
        return Renumbering.of(this);
    }

    /** Returns the surface of some of the triangles, with their vertices in the order here. */
    public Remeshed result(int[] corners) {
        return Remeshed.of(corners, positions.array(), vertexSlots(), this::ancestor, this::isPinned);
    }
}
