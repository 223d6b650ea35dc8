package org.surfaceflow.discretization.ordering;

import java.util.Arrays;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.kernel.topology.Fans;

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
    private final int[] originalOf;

    public OrderedMesh(Connectivity connectivity) {
        vertexCount = connectivity.vertexCount();
        triangleCount = connectivity.triangleCount();
        componentCount = connectivity.componentCount();
        corners = connectivity.corners();
        Fans original = Fans.of(corners, vertexCount);
        originalOf = NestedDissection.order(original.starts(), original.neighbours());
        fans = original.renumbered(originalOf);
        ringStarts = fans.starts();
        rings = fans.neighbours();
        components = new int[vertexCount];
        Arrays.setAll(components, vertex -> connectivity.componentOf(originalOf[vertex]));
        listTrianglesByLowestCorner();
    }

    private void listTrianglesByLowestCorner() {
        int next = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            int previous = rings[ringStarts[vertex + 1] - 1];
            for (int k = ringStarts[vertex]; k < ringStarts[vertex + 1]; k++) {
                if (vertex < previous && vertex < rings[k]) {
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
