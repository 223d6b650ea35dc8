package org.surfaceflow.remeshing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The edge length wanted at each vertex of a mesh that is being edited. */
final class Sizing {
    /** By how much the size may grow per distance. */
    private static final double GRADATION = 0.35;

    private double[] sizes;

    /**
     * Follows the curvature where the surface is sharpening. Elsewhere the curvature may only coarsen the mesh, so that
     * noise and creases get no vertices.
     */
    Sizing(EditableMesh mesh, Survey survey, MeshWatch watch, Scales scales) {
        sizes = new double[mesh.vertexSlots()];
        for (int vertex = 0; vertex < sizes.length; vertex++) {
            if (mesh.hasVertex(vertex)) {
                sizes[vertex] = wanted(mesh, vertex, survey, watch, scales);
            }
        }
        grade(mesh);
    }

    private static double wanted(EditableMesh mesh, int vertex, Survey survey, MeshWatch watch, Scales scales) {
        int source = mesh.ancestor(vertex);
        int[] fan = mesh.fan(vertex);
        double curvature = survey.curvature[source];
        double doubleArea = 0;
        for (int edge : fan) {
            curvature += survey.curvature[mesh.ancestor(mesh.target(edge))];
            doubleArea += mesh.areaNormal(edge).length();
        }
        curvature /= fan.length + 1;
        double bodySize = survey.bodySizes[survey.surface.connectivity().componentOf(source)];
        double resolving = Math.max(scales.fineOn(bodySize), Math.min(scales.coarse(), Scales.TURN / curvature));
        double present = Math.sqrt(2 * doubleArea / (Math.sqrt(3) * fan.length));
        return watch.isSharpening(survey, source)
                ? resolving
                : Math.max(resolving, Math.min(present, 1.3 * scales.coarse()));
    }

    private void grade(EditableMesh mesh) {
        Deque<Integer> changed = new ArrayDeque<>();
        for (int vertex = 0; vertex < sizes.length; vertex++) {
            if (mesh.hasVertex(vertex)) {
                changed.add(vertex);
            }
        }
        while (!changed.isEmpty()) {
            int vertex = changed.poll();
            for (int edge : mesh.fan(vertex)) {
                double bound = sizes[vertex] + GRADATION * mesh.length(edge);
                if (1.02 * bound < sizes[mesh.target(edge)]) {
                    sizes[mesh.target(edge)] = bound;
                    changed.add(mesh.target(edge));
                }
            }
        }
    }

    double at(int vertex) {
        return sizes[vertex];
    }

    double between(int a, int b) {
        return (sizes[a] + sizes[b]) / 2;
    }

    void set(int vertex, double size) {
        sizes = vertex < sizes.length ? sizes : Arrays.copyOf(sizes, 2 * vertex);
        sizes[vertex] = size;
    }
}
