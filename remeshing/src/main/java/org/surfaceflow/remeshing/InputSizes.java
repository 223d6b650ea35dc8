package org.surfaceflow.remeshing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import org.surfaceflow.geometry.Surface;

/** The edge length wanted at each vertex: one for each body, and less where small features need it. */
final class InputSizes {
    private static final double SHARE_OF_BODY_RADIUS = 0.1;
    private static final double EQUILATERAL_AREA = Math.sqrt(3) / 4;

    /** A little coarser than the input, to pay for the vertices that its details keep. */
    private static final double COARSENING = 1.25;

    private static final double SHARE_OF_CAP = 0.7;
    private static final double SLOPE = 0.6;

    private record Demand(int vertex, double size) {}

    private final EditableMesh mesh;
    private final Surface input;
    private final double[] ofBody;
    private double[] lowered = new double[0];

    /** Takes the input twice: {@code mesh} is still unedited. */
    InputSizes(Surface input, EditableMesh mesh, double edgeLength, int maxVertices) {
        this.mesh = mesh;
        this.input = input;
        double[] areas = input.componentAreas();
        double[] typical = new double[areas.length];
        for (int edge = 0; edge < mesh.edgeSlots(); edge += 3) {
            int body = input.connectivity().componentOf(mesh.origin(edge));
            double area = mesh.areaNormal(edge).length() / 2;
            typical[body] += area / areas[body] * Math.sqrt(area / EQUILATERAL_AREA);
        }
        ofBody = new double[areas.length];
        double vertices = 0;
        for (int body = 0; body < areas.length; body++) {
            double coarsest = SHARE_OF_BODY_RADIUS * Math.sqrt(areas[body] / (4 * Math.PI));
            double finest = Math.sqrt(areas[body] / (2 * EQUILATERAL_AREA * maxVertices));
            ofBody[body] =
                    Math.max(finest, edgeLength > 0 ? edgeLength : Math.min(coarsest, COARSENING * typical[body]));
            vertices += areas[body] / (2 * EQUILATERAL_AREA * ofBody[body] * ofBody[body]);
        }
        reset(Math.max(1, Math.sqrt(vertices / (SHARE_OF_CAP * maxVertices))));
    }

    /** Forgets where the size was lowered, and scales that of each body. */
    void reset(double factor) {
        Arrays.setAll(ofBody, body -> factor * ofBody[body]);
        lowered = new double[0];
    }

    double at(int vertex) {
        return vertex < lowered.length && lowered[vertex] > 0
                ? lowered[vertex]
                : ofBody[input.connectivity().componentOf(mesh.ancestor(vertex))];
    }

    double along(int edge) {
        return (at(mesh.origin(edge)) + at(mesh.target(edge))) / 2;
    }

    void set(int vertex, double size) {
        if (vertex >= lowered.length) {
            lowered = Arrays.copyOf(lowered, 2 * mesh.vertexSlots());
        }
        lowered[vertex] = size;
    }

    /** Lowers the size around these vertices until it grows gently away from them, and adds those it changes. */
    void grade(BitSet vertices) {
        PriorityQueue<Demand> queue = new PriorityQueue<>((p, q) -> Double.compare(p.size(), q.size()));
        vertices.stream().forEach(vertex -> queue.add(new Demand(vertex, at(vertex))));
        while (!queue.isEmpty()) {
            Demand demand = queue.remove();
            for (int edge : mesh.fan(demand.vertex())) {
                double size = demand.size() + SLOPE * mesh.length(edge);
                if (size < at(mesh.target(edge))) {
                    set(mesh.target(edge), size);
                    vertices.set(mesh.target(edge));
                    queue.add(new Demand(mesh.target(edge), size));
                }
            }
        }
    }
}
