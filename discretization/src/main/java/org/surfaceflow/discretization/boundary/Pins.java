package org.surfaceflow.discretization.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.surfaceflow.kernel.topology.Fans;

/**
 * The vertices that stay where they are. The gradient μ is not defined at them, so a flow is handed a field R μ that
 * gives each the mean of its neighbours nearer to the free vertices. Its load comes back through the transpose of R,
 * and so keeps its sum and its dissipation.
 */
public final class Pins {
    public final int[] vertices;

    private final boolean[] pinned;

    /**
     * The pinned vertices of the bodies that can move, by their distance from the free ones; and where each takes its
     * value.
     */
    private final List<Integer> outward = new ArrayList<>();

    private final List<int[]> sources = new ArrayList<>();

    public Pins(Fans fans, IntPredicate isPinned) {
        pinned = new boolean[fans.open().length];
        vertices = IntStream.range(0, pinned.length).filter(isPinned).toArray();
        Arrays.stream(vertices).forEach(vertex -> pinned[vertex] = true);
        boolean[] unreached = pinned.clone();
        for (int[] candidates = vertices; candidates.length > 0; ) {
            int layerStart = outward.size();
            for (int vertex : candidates) {
                int[] reached = neighbours(fans, vertex)
                        .filter(other -> !unreached[other])
                        .toArray();
                if (reached.length > 0) {
                    outward.add(vertex);
                    sources.add(reached);
                }
            }
            List<Integer> layer = outward.subList(layerStart, outward.size());
            layer.forEach(vertex -> unreached[vertex] = false);
            candidates = layer.stream()
                    .flatMapToInt(vertex -> neighbours(fans, vertex))
                    .filter(other -> unreached[other])
                    .distinct()
                    .toArray();
        }
    }

    private static IntStream neighbours(Fans fans, int vertex) {
        return Arrays.stream(fans.neighbours(), fans.starts()[vertex], fans.starts()[vertex + 1]);
    }

    public boolean isEmpty() {
        return vertices.length == 0;
    }

    public boolean has(int vertex) {
        return pinned[vertex];
    }

    /** Sets a field or a vector field to zero at the pinned vertices. */
    public void clear(double[] field) {
        int width = field.length / pinned.length;
        for (int vertex : vertices) {
            Arrays.fill(field, width * vertex, width * (vertex + 1), 0);
        }
    }

    /** Applies R. */
    public void extend(double[] field) {
        clear(field);
        for (int k = 0; k < outward.size(); k++) {
            double sum = 0;
            for (int source : sources.get(k)) {
                sum += field[source];
            }
            field[outward.get(k)] = sum / sources.get(k).length;
        }
    }

    /** Applies the transpose of R. */
    public void handBack(double[] load) {
        for (int k = outward.size() - 1; k >= 0; k--) {
            for (int source : sources.get(k)) {
                load[source] += load[outward.get(k)] / sources.get(k).length;
            }
        }
        clear(load);
    }
}
