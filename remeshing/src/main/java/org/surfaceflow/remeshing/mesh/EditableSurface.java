package org.surfaceflow.remeshing.mesh;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.Arrays;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.HalfEdgeMesh;
import org.surfaceflow.kernel.topology.VertexData;

/** A copy of a surface, to be edited. A half-edge also stands for its triangle. */
public final class EditableSurface extends HalfEdgeMesh {
    private final VertexData positions;

    public EditableSurface(Surface surface) {
        super(surface.connectivity().corners(), surface.vertexCount());
        positions = carry(surface.positions());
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
        return position(target(edge)).minus(position(origin(edge)));
    }

    public double length(int edge) {
        return vector(edge).length();
    }

    public Vector3 middle(int edge) {
        return position(origin(edge)).plus(position(target(edge))).times(0.5);
    }

    public Triangle triangle(int edge) {
        return new Triangle(position(origin(edge)), position(target(edge)), position(apex(edge)));
    }

    /** Returns the outward normal of a triangle, twice as long as its area. */
    public Vector3 areaNormal(int edge) {
        return vector(edge).cross(vector(next(edge)));
    }

    /** Returns the cosine of the angle between the normals on the two sides of an edge. */
    public double flatness(int edge) {
        return areaNormal(edge).unit().dot(areaNormal(twin(edge)).unit());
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
        return Triangle.sigma(position(origin(edge)), position(target(edge)), position(apex(edge)));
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

    /** Returns the surface, with the remaining vertices in their order here. */
    public Remeshed result() {
        return Remeshed.of(corners(), positions.array(), vertexSlots(), this::ancestor);
    }
}
