package org.surfaceflow.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * The lasting number of each component of the present mesh.
 *
 * @param unused the lowest number that no body has had
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record BodyNumbers(int[] numbers, int unused) {

    static BodyNumbers of(int count) {
        return new BodyNumbers(IntStream.range(0, count).toArray(), count);
    }

    /** Hands the numbers on: those old and new bodies are paired first that have the most area in common. */
    BodyNumbers after(Surface old, Remeshed remeshed) {
        Connectivity mesh = remeshed.surface().connectivity();
        if (numbers.length == 1 && mesh.componentCount() == 1) {
            return this;
        }
        int[] corners = mesh.corners();
        double[] positions = remeshed.surface().positions();
        Map<List<Integer>, Double> shared = new LinkedHashMap<>();
        // Triangles of one pair come in long runs, and only each run's sum goes to the map.
        for (int at = 0; at < corners.length; ) {
            int body = mesh.componentOf(corners[at]);
            int parent = old.connectivity().componentOf(remeshed.ancestors()[corners[at]]);
            double sum = 0;
            do {
                sum += TriangleFormulas.doubleArea(positions, corners[at], corners[at + 1], corners[at + 2]);
                at += 3;
            } while (at < corners.length
                    && mesh.componentOf(corners[at]) == body
                    && old.connectivity().componentOf(remeshed.ancestors()[corners[at]]) == parent);
            shared.merge(List.of(body, parent), sum, Double::sum);
        }
        List<Map.Entry<List<Integer>, Double>> ranked = new ArrayList<>(shared.entrySet());
        ranked.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
        int[] next = new int[mesh.componentCount()];
        Arrays.fill(next, -1);
        BitSet handedOn = new BitSet();
        int fresh = unused;
        for (Map.Entry<List<Integer>, Double> entry : ranked) {
            int body = entry.getKey().get(0), parent = entry.getKey().get(1);
            if (next[body] < 0 && !handedOn.get(parent)) {
                next[body] = numbers[parent];
                handedOn.set(parent);
            }
        }
        for (int body = 0; body < next.length; body++) {
            next[body] = next[body] < 0 ? fresh++ : next[body];
        }
        return new BodyNumbers(next, fresh);
    }
}
