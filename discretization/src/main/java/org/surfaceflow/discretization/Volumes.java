package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.geometry.Vector3;

/**
 * Measures each component, and takes out the drift of volume that an iteration stopped at a tolerance leaves. The
 * scheme itself keeps the volume, so the offset is no larger than that tolerance.
 */
final class Volumes {
    /** The offset along the normals, over the size of the coordinates, that rounding can leave; with a wide margin. */
    private static final double ROUND_OFF = 1e-13;

    /** Of all the volume. A surface that has blown up has a large round-off, which must not excuse it. */
    private static final double MOST_DRIFT = 1e-6;

    /** Of the positions last measured. */
    final double[] volumes;
    /** The length of the volume's gradient, summed: the area, but for the curvature within a fan. */
    final double[] areas;

    private final OrderedMesh mesh;
    private final Workers workers;
    private final double[] gradient;
    private final double[] lengths;
    private final double[] shares;
    /** A vertex of each component: measuring from there keeps the digits of a small, far body. */
    private final int[] origins;

    Volumes(OrderedMesh mesh, Workers workers) {
        this.mesh = mesh;
        this.workers = workers;
        volumes = new double[mesh.componentCount];
        areas = new double[mesh.componentCount];
        gradient = new double[3 * mesh.vertexCount];
        lengths = new double[mesh.vertexCount];
        shares = new double[mesh.vertexCount];
        origins = new int[mesh.componentCount];
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            origins[mesh.components[vertex]] = vertex;
        }
    }

    double total() {
        return sum(volumes);
    }

    /** The volume is homogeneous of degree 3, so it is a third of Σ x·∇V. */
    void measure(double[] x) {
        workers.forEach(mesh.vertexCount, (from, to) -> {
            TriangleKernels.volumeGradient(mesh, x, gradient, from, to);
            for (int vertex = from; vertex < to; vertex++) {
                int i = 3 * vertex;
                int origin = 3 * origins[mesh.components[vertex]];
                lengths[vertex] = Math.sqrt(Fields.dotAt(gradient, gradient, vertex));
                shares[vertex] = (x[i] - x[origin]) * gradient[i]
                        + (x[i + 1] - x[origin + 1]) * gradient[i + 1]
                        + (x[i + 2] - x[origin + 2]) * gradient[i + 2];
            }
        });
        Arrays.fill(volumes, 0);
        Arrays.fill(areas, 0);
        double[] lost = new double[volumes.length];
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            int component = mesh.components[vertex];
            double term = shares[vertex] - lost[component];
            double next = volumes[component] + term;
            lost[component] = (next - volumes[component]) - term;
            volumes[component] = next;
            areas[component] += lengths[vertex];
        }
        for (int component = 0; component < volumes.length; component++) {
            volumes[component] /= 3;
        }
    }

    /** Moves x along its normals until the volumes that are kept equal their targets; returns the largest offset. */
    double restore(double[] x, Conservation kept, double[] targets) {
        measure(x);
        double largest = 0;
        double[] offsets = new double[volumes.length];
        for (int round = 0; round < 8 && kept != Conservation.NOTHING; round++) {
            double shared = (sum(targets) - total()) / sum(areas);
            double relative = 0;
            for (int c = 0; c < offsets.length; c++) {
                offsets[c] = kept == Conservation.TOTAL_VOLUME ? shared : (targets[c] - volumes[c]) / areas[c];
                largest = Math.max(largest, Math.abs(offsets[c]));
                relative = Math.max(relative, Math.abs(offsets[c] * areas[c] / volumes[c]));
            }
            if (!(relative > 1e-15)) {
                break;
            }
            offset(x, offsets);
            measure(x);
            // Newton's method squares the error.
            if (relative < 1e-8) {
                break;
            }
        }
        return largest;
    }

    /** Returns whether the volumes that are kept, as last measured at x, equal their targets to round-off. */
    boolean meet(double[] targets, Conservation kept, double[] x) {
        double most = MOST_DRIFT * Arrays.stream(targets).map(Math::abs).sum();
        double[] slack = new double[volumes.length];
        for (int c = 0; c < slack.length; c++) {
            double reach = Vector3.at(x, origins[c]).length() + Math.sqrt(areas[c]);
            slack[c] = Math.min(most, ROUND_OFF * reach * areas[c]);
        }
        return switch (kept) {
            case NOTHING -> true;
            case TOTAL_VOLUME -> Math.abs(sum(targets) - total()) <= sum(slack);
            case COMPONENT_VOLUMES ->
                IntStream.range(0, slack.length).allMatch(c -> Math.abs(targets[c] - volumes[c]) <= slack[c]);
        };
    }

    private void offset(double[] x, double[] offsets) {
        workers.forEach(mesh.vertexCount, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double factor = offsets[mesh.components[vertex]] / lengths[vertex];
                for (int i = 3 * vertex; i < 3 * vertex + 3; i++) {
                    x[i] += factor * gradient[i];
                }
            }
        });
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
