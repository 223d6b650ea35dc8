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

    private record Kin(int body, int parent) {}

    static BodyNumbers of(int count) {
        return new BodyNumbers(IntStream.range(0, count).toArray(), count);
    }

    /** Hands the numbers on: those old and new bodies are paired first that have the most area in common. */
    BodyNumbers after(Surface old, Remeshed remeshed) {
        Connectivity mesh = remeshed.surface().connectivity();
        if (numbers.length == 1 && mesh.componentCount() == 1) {
            return this;
        }
        double[] areas =
                TriangleFormulas.lumpedMasses(mesh.corners(), remeshed.surface().positions());
        Map<Kin, Double> shared = new LinkedHashMap<>();
        for (int vertex = 0; vertex < areas.length; vertex++) {
            int parent = old.connectivity().componentOf(remeshed.ancestors()[vertex]);
            shared.merge(new Kin(mesh.componentOf(vertex), parent), areas[vertex], Double::sum);
        }
        List<Kin> ranked = new ArrayList<>(shared.keySet());
        ranked.sort(Comparator.comparingDouble(kin -> -shared.getOrDefault(kin, 0.0)));
        int[] next = new int[mesh.componentCount()];
        Arrays.fill(next, -1);
        BitSet handedOn = new BitSet();
        int fresh = unused;
        for (Kin kin : ranked) {
            if (next[kin.body] < 0 && !handedOn.get(kin.parent)) {
                next[kin.body] = numbers[kin.parent];
                handedOn.set(kin.parent);
            }
        }
        for (int body = 0; body < next.length; body++) {
            next[body] = next[body] < 0 ? fresh++ : next[body];
        }
        return new BodyNumbers(next, fresh);
    }
}
