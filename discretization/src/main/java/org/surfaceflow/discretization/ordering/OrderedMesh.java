package org.surfaceflow.discretization.ordering;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.boundary.ContactLine;
import org.surfaceflow.discretization.boundary.Pins;
import org.surfaceflow.discretization.boundary.Substrate;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.measure.VolumeOffset;
import org.surfaceflow.kernel.topology.Fans;
import org.surfaceflow.solver.TaskRunner;

/**
 * A connectivity renumbered by nested dissection, with each vertex's neighbours in counterclockwise order. That ring is
 * both a row of every matrix and the fan of triangles at the vertex, so a kernel writes only to the vertex it is at.
 */
public final class OrderedMesh {
    public final int vertexCount;
    public final int triangleCount;
    public final int componentCount;
    public final Fans fans;
    public final int[] ringStarts;
    public final int[] rings;
    public final int[] corners;
    public final int[] components;
    public final List<int[]> rims;
    public final Pins pins;
    public final ContactLine contactLine;
    public final Ordering ordering;

    private final int[] originalOf;

    public OrderedMesh(Connectivity connectivity) {
        this(connectivity, Ordering.NONE, vertex -> false, null, TaskRunner.sequential());
    }

    /** Takes an ordering to start from, the pinned vertices, and the wall that the rims slide on. */
    public OrderedMesh(
            Connectivity connectivity,
            Ordering earlier,
            IntPredicate pinned,
            @Nullable Substrate wall,
            TaskRunner tasks) {
        vertexCount = connectivity.vertexCount();
        triangleCount = connectivity.triangleCount();
        componentCount = connectivity.componentCount();
        corners = connectivity.corners();
        Fans original = Fans.of(corners, vertexCount);
        ordering = earlier.fittedTo(original, tasks);
        originalOf = ordering.vertices();
        fans = original.renumbered(originalOf);
        ringStarts = fans.starts();
        rings = fans.neighbours();
        rims = fans.rims();
        components = new int[vertexCount];
        Arrays.setAll(components, vertex -> connectivity.componentOf(originalOf[vertex]));
        listTrianglesByLowestCorner();
        pins = new Pins(fans, vertex -> pinned.test(originalOf[vertex]));
        contactLine = new ContactLine(fans, pins, wall);
    }

    /**
     * Returns the place in {@link #rings} of the neighbour before the first. In an open fan that is the first itself.
     */
    public int beforeFirst(int vertex) {
        return fans.open()[vertex] ? ringStarts[vertex] : ringStarts[vertex + 1] - 1;
    }

    /** Returns whether the mesh has neither pins nor a rim that slides. */
    public boolean isFree() {
        return pins.isEmpty() && contactLine.isEmpty();
    }

    public VolumeOffset newVolumeOffset(Loops loops) {
        Vector3 normal = contactLine.normal;
        return new VolumeOffset(fans, components, loops).restrict(pins.vertices, normal.x(), normal.y(), normal.z());
    }

    private void listTrianglesByLowestCorner() {
        int next = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            int previous = rings[beforeFirst(vertex)];
            for (int k = ringStarts[vertex]; k < ringStarts[vertex + 1]; k++) {
                if (vertex < previous && vertex < rings[k] && previous != rings[k]) {
                    corners[next++] = vertex;
                    corners[next++] = previous;
                    corners[next++] = rings[k];
                }
                previous = rings[k];
            }
        }
    }

    /** Returns a field, of any number of values per vertex, taken from the original numbering to this one. */
    public double[] fromOriginal(double[] field) {
        int width = field.length / vertexCount;
        double[] ordered = new double[field.length];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            for (int k = 0; k < width; k++) {
                ordered[width * vertex + k] = field[width * originalOf[vertex] + k];
            }
        }
        return ordered;
    }

    /** Undoes {@link #fromOriginal}. */
    public double[] toOriginal(double[] ordered) {
        int width = ordered.length / vertexCount;
        double[] field = new double[ordered.length];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            for (int k = 0; k < width; k++) {
                field[width * originalOf[vertex] + k] = ordered[width * vertex + k];
            }
        }
        return field;
    }
}
