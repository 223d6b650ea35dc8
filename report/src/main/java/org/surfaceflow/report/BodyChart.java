package org.surfaceflow.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The volume of each body over time, as a page takes it. */
final class BodyChart {
    private static final int MOST_BODIES = 100;
    private static final int MOST_TIMES = 500;

    private BodyChart() {}

    /** Returns the times, and a line for each of the largest bodies. A run with one body needs no chart. */
    static Optional<Map<String, Object>> of(Map<Double, Map<Integer, Double>> volumes, List<String> notes) {
        Map<Integer, Double> largest = new TreeMap<>();
        volumes.values()
                .forEach(bodies -> bodies.forEach((body, volume) -> largest.merge(body, Math.abs(volume), Math::max)));
        if (largest.size() < 2) {
            return Optional.empty();
        }
        if (largest.size() > MOST_BODIES) {
            notes.add("The chart of the bodies shows the largest " + MOST_BODIES + " of " + largest.size() + ".");
        }
        List<Double> all = List.copyOf(volumes.keySet());
        int count = Math.min(MOST_TIMES, all.size());
        List<Double> times = IntStream.range(0, count)
                .mapToObj(i -> all.get(i * (all.size() - 1) / Math.max(1, count - 1)))
                .toList();
        List<Object> lines = new ArrayList<>();
        largest.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_BODIES)
                .map(Map.Entry::getKey)
                .sorted()
                .forEach(body -> lines.add(Map.of(
                        "body",
                        body,
                        "volumes",
                        times.stream()
                                .map(time ->
                                        volumes.getOrDefault(time, Map.of()).getOrDefault(body, Double.NaN))
                                .toList())));
        return Optional.of(Map.of("times", times, "lines", lines));
    }
}
