package org.surfaceflow.simulation.tracking;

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
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * The lasting number of each component of the present mesh.
 *
 * @param unused the lowest number that no body has had
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record BodyNumbers(int[] numbers, int unused) {
    private record Overlap(int fresh, int old) {}

    public static BodyNumbers of(int count) {
        return new BodyNumbers(IntStream.range(0, count).toArray(), count);
    }

    /** Hands the numbers on: those old and new bodies are paired first that have the most area in common. */
    public BodyNumbers after(Surface old, Remeshed remeshed) {
        Connectivity mesh = remeshed.surface().connectivity();
        if (numbers.length == 1 && mesh.componentCount() == 1) {
            return this;
        }
        double[] areas = remeshed.surface().vertexAreas();
        Map<Overlap, Double> shared = new LinkedHashMap<>();
        for (int vertex = 0; vertex < areas.length; vertex++) {
            int parent = old.connectivity().componentOf(remeshed.ancestors()[vertex]);
            shared.merge(new Overlap(mesh.componentOf(vertex), parent), areas[vertex], Double::sum);
        }
        List<Map.Entry<Overlap, Double>> ranked = new ArrayList<>(shared.entrySet());
        ranked.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
        int[] next = new int[mesh.componentCount()];
        Arrays.fill(next, -1);
        BitSet handedOn = new BitSet();
        int fresh = unused;
        for (Map.Entry<Overlap, Double> entry : ranked) {
            Overlap pair = entry.getKey();
            if (next[pair.fresh()] < 0 && !handedOn.get(pair.old())) {
                next[pair.fresh()] = numbers[pair.old()];
                handedOn.set(pair.old());
            }
        }
        for (int body = 0; body < next.length; body++) {
            next[body] = next[body] < 0 ? fresh++ : next[body];
        }
        return new BodyNumbers(next, fresh);
    }
}
