package org.surfaceflow.cli.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Smoothed;

/** What smoothing has done to one file, for a person and for a script. */
record Figures(String input, Path output, Input.Loaded loaded, Smoothed smoothed, List<String> warnings) {
    /** Returns the fields of the JSON object. */
    public Map<String, Object> fields() {
        Surface before = loaded.surface();
        Surface after = smoothed.surface();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("input", input);
        fields.put("output", output.toString());
        fields.put("status", "finished");
        fields.put("length", smoothed.length());
        fields.put("vertices", after.vertexCount());
        fields.put("triangles", after.triangleCount());
        fields.put("keepsTriangles", smoothed.keepsTriangles());
        fields.put("initialComponents", before.connectivity().componentCount());
        fields.put("components", after.connectivity().componentCount());
        fields.put("initialHandles", handles(before));
        fields.put("handles", handles(after));
        fields.put("initialArea", before.area());
        fields.put("area", after.area());
        fields.put("initialVolume", before.volume());
        fields.put("volume", after.volume());
        fields.put("meanDistance", smoothed.meanDistance());
        fields.put("largestDistance", smoothed.largestDistance());
        fields.put("thinShare", smoothed.thinShare());
        fields.put("events", smoothed.events());
        fields.put("repairs", loaded.repairs());
        fields.put("warnings", warnings);
        return fields;
    }

    void print(PrintWriter out) {
        Surface before = loaded.surface();
        Surface after = smoothed.surface();
        loaded.repairs().forEach(repair -> out.println("Repair: " + repair));
        warnings.forEach(warning -> out.println("Warning: " + warning));
        row(out, "length", "%.6g", smoothed.length());
        if (before.connectivity().isClosed()) {
            row(
                    out,
                    "volume",
                    "%.9g -> %.9g (%+.1e of it)",
                    before.volume(),
                    after.volume(),
                    after.volume() / before.volume() - 1);
        } else {
            // An open sheet may enclose nothing.
            row(out, "volume", "%.9g -> %.9g, with a cone on each rim", before.volume(), after.volume());
            row(out, "rims", "%d, pinned", after.connectivity().rims().size());
        }
        row(
                out,
                "area",
                "%.6g -> %.6g (%+.2f%%)",
                before.area(),
                after.area(),
                100 * (after.area() / before.area() - 1));
        row(out, "distance", "%.3g on average, and %.3g at most", smoothed.meanDistance(), smoothed.largestDistance());
        if (smoothed.thinShare() > 0) {
            row(out, "thin", "%.1f%% of the vertices were smoothed over a shorter length", 100 * smoothed.thinShare());
        }
        row(
                out,
                "components",
                "%d -> %d",
                before.connectivity().componentCount(),
                after.connectivity().componentCount());
        row(out, "handles", "%d -> %d", handles(before), handles(after));
        row(out, "events", "%s", events());
        row(out, "triangles", "%s", smoothed.keepsTriangles() ? "the input's" : "changed, and numbered anew");
        out.println(
                "Wrote " + after.vertexCount() + " vertices and " + after.triangleCount() + " triangles to " + output);
    }

    private String events() {
        Map<Event.Kind, Long> counts = smoothed.events().stream()
                .collect(Collectors.groupingBy(Event::kind, TreeMap::new, Collectors.counting()));
        return counts.isEmpty()
                ? "none"
                : counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().label())
                        .collect(Collectors.joining(", "));
    }

    private static int handles(Surface surface) {
        return Arrays.stream(surface.connectivity().componentGenus()).sum();
    }

    private static void row(PrintWriter out, String label, String format, Object... values) {
        out.println(String.format(Locale.ROOT, "%-12s", label) + String.format(Locale.ROOT, format, values));
    }
}
