package org.surfaceflow.discretization;

import java.util.Arrays;
import org.surfaceflow.geometry.Connectivity;

/**
 * A connectivity renumbered by nested dissection, with each vertex's neighbours in counterclockwise order. That ring is
 * both a row of every matrix and the fan of triangles at the vertex, so a kernel writes only to the vertex it is at.
 */
public final class OrderedMesh {
    final int vertexCount;
    final int triangleCount;
    final int componentCount;
    final int[] ringStarts;
    final int[] rings;
    final int[] corners;
    final int[] components;
    private final int[] originalOf;

    /** Orders a connectivity. */
    public OrderedMesh(Connectivity connectivity) {
        vertexCount = connectivity.vertexCount();
        triangleCount = connectivity.triangleCount();
        componentCount = connectivity.componentCount();
        int[] original = connectivity.corners();
        ringStarts = new int[vertexCount + 1];
        rings = new int[original.length];
        buildRings(original);
        originalOf = NestedDissection.order(ringStarts, rings);

        int[] numberOf = new int[vertexCount];
        components = new int[vertexCount];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            numberOf[originalOf[vertex]] = vertex;
            components[vertex] = connectivity.componentOf(originalOf[vertex]);
        }
        renumberRings(numberOf);
        corners = original;
        listTrianglesByLowestCorner();
    }

    private void buildRings(int[] triangles) {
        for (int vertex : triangles) {
            ringStarts[vertex + 1]++;
        }
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            ringStarts[vertex + 1] += ringStarts[vertex];
        }
        int[] free = Arrays.copyOf(ringStarts, vertexCount);
        int[] followers = new int[rings.length];
        for (int corner = 0; corner < triangles.length; corner++) {
            int first = corner - corner % 3;
            int slot = free[triangles[corner]]++;
            rings[slot] = triangles[first + (corner + 1) % 3];
            followers[slot] = triangles[first + (corner + 2) % 3];
        }
        int[] followerOf = free;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            for (int k = ringStarts[vertex]; k < ringStarts[vertex + 1]; k++) {
                followerOf[rings[k]] = followers[k];
            }
            for (int k = ringStarts[vertex] + 1; k < ringStarts[vertex + 1]; k++) {
                rings[k] = followerOf[rings[k - 1]];
            }
        }
    }

    private void renumberRings(int[] numberOf) {
        int[] oldStarts = ringStarts.clone();
        int[] oldRings = rings.clone();
        int next = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            for (int k = oldStarts[originalOf[vertex]]; k < oldStarts[originalOf[vertex] + 1]; k++) {
                rings[next++] = numberOf[oldRings[k]];
            }
            ringStarts[vertex + 1] = next;
        }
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
