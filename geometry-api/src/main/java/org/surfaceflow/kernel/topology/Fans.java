package org.surfaceflow.kernel.topology;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;
import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.List;

/**
 * Each vertex's neighbours in counterclockwise order, as compressed rows. Two that follow each other form a triangle
 * with the vertex, and so do the last and the first unless the fan is open.
 *
 * @param starts where each vertex's row begins in {@code neighbours}, and then where the last one ends
 * @param neighbours the rows
 * @param open for each vertex, whether it lies on a rim
 */
@SuppressWarnings("ArrayRecordComponent") // hot loops read the arrays
public record Fans(int[] starts, int[] neighbours, boolean[] open) {
    /** Lists the fans of an oriented manifold that uses every vertex. */
    public static Fans of(int[] corners, int vertexCount) {
        HalfEdges edges = new HalfEdges(corners, vertexCount);
        int[] first = new int[vertexCount];
        boolean[] open = new boolean[vertexCount];
        int rimEdges = 0;
        for (int edge = corners.length - 1; edge >= 0; edge--) {
            if (!open[corners[edge]]) {
                first[corners[edge]] = edge;
                open[corners[edge]] = edges.isRim(edge);
                rimEdges += edges.isRim(edge) ? 1 : 0;
            }
        }
        int[] starts = new int[vertexCount + 1];
        int[] neighbours = new int[corners.length + rimEdges];
        for (int vertex = 0, count = 0; vertex < vertexCount; vertex++) {
            int edge = first[vertex];
            neighbours[count++] = corners[next(edge)];
            while (edge != NONE && edges.mate(previous(edge)) != first[vertex]) {
                neighbours[count++] = corners[previous(edge)];
                edge = edges.twin(previous(edge));
            }
            starts[vertex + 1] = count;
        }
        return new Fans(starts, neighbours, open);
    }

    /** Returns the vertices of each rim, with the surface on their left. */
    public List<int[]> rims() {
        return RimLoops.of(open.length, vertex -> open[vertex] ? neighbours[starts[vertex]] : NONE);
    }

    /** Returns the same fans, with vertex {@code order[k]} as vertex k. */
    public Fans renumbered(int[] order) {
        int[] numbers = new int[order.length];
        for (int vertex = 0; vertex < order.length; vertex++) {
            numbers[order[vertex]] = vertex;
        }
        Fans fans = new Fans(new int[starts.length], new int[neighbours.length], new boolean[open.length]);
        for (int vertex = 0, count = 0; vertex < order.length; vertex++) {
            for (int k = starts[order[vertex]]; k < starts[order[vertex] + 1]; k++) {
                fans.neighbours[count++] = numbers[neighbours[k]];
            }
            fans.starts[vertex + 1] = count;
            fans.open[vertex] = open[order[vertex]];
        }
        return fans;
    }
}
