package org.surfaceflow.cli.commands;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshInspection;
import org.surfaceflow.report.json.Json;

/** What {@code check} prints, for people and for programs. */
record CheckReport(
        Optional<Surface> surface, int vertices, int triangles, List<String> repairs, List<String> problems) {
    private static final int MOST_GENERA_SHOWN = 20;

    static CheckReport of(MeshInspection mesh) {
        return new CheckReport(
                mesh.surface(),
                mesh.vertexCount(),
                mesh.triangleCount(),
                mesh.repairs(),
                mesh.problems().stream().map(OptionHints::addTo).toList());
    }

    static CheckReport of(Surface clean) {
        return new CheckReport(Optional.of(clean), clean.vertexCount(), clean.triangleCount(), List.of(), List.of());
    }

    String text() {
        StringBuilder text = new StringBuilder(row("vertices", vertices) + row("triangles", triangles));
        surface.ifPresent(closed -> text.append(
                        row("components", closed.connectivity().componentCount()))
                .append(row("genus", genera(closed)))
                .append(row("area", String.format(Locale.ROOT, "%.9g", closed.area())))
                .append(row("volume", String.format(Locale.ROOT, "%.9g", closed.volume())))
                .append(row("sigma_max", String.format(Locale.ROOT, "%.4g (2 is ideal)", closed.sigmaMax()))));
        repairs.forEach(repair -> text.append(row("repair", repair)));
        problems.forEach(problem -> text.append(row("problem", problem)));
        return text + (problems.isEmpty() ? "The mesh can be run.\n" : "The mesh cannot be run.\n");
    }

    private static String row(String name, Object value) {
        return String.format(Locale.ROOT, "%-12s%s", name, value) + "\n";
    }

    private static String genera(Surface surface) {
        int[] genus = surface.connectivity().componentGenus();
        return Arrays.stream(genus)
                .limit(MOST_GENERA_SHOWN)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", ", "", genus.length > MOST_GENERA_SHOWN ? ", ..." : ""));
    }

    String json() throws IOException {
        int[] genus =
                surface.map(closed -> closed.connectivity().componentGenus()).orElse(new int[0]);
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("vertices", vertices);
        fields.put("triangles", triangles);
        fields.put("components", surface.isPresent() ? genus.length : null);
        fields.put("genus", Arrays.stream(genus).boxed().toList());
        fields.put("area", surface.map(Surface::area).orElse(null));
        fields.put("volume", surface.map(Surface::volume).orElse(null));
        fields.put("sigmaMax", surface.map(Surface::sigmaMax).orElse(null));
        fields.put("repairs", repairs);
        fields.put("problems", problems);
        return Json.document(fields);
    }
}
