package org.surfaceflow.runs.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.surfaceflow.files.Draft;
import org.surfaceflow.report.json.Json;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** The layout of summary.json. */
final class SummaryFile {
    private SummaryFile() {}

    static void write(
            Path file, Status status, String message, Result result, int triangles, int meshChanges, Origin origin)
            throws IOException {
        Step last = result.last();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("status", status.label());
        fields.put("message", message);
        fields.put("flow", result.flow());
        fields.put("solver", result.solver());
        fields.put("time", last.time());
        fields.put("steps", last.number());
        fields.put("iterations", result.iterations());
        fields.put("meshChanges", meshChanges);
        fields.put("vertices", last.vertexCount());
        fields.put("triangles", triangles);
        fields.put("components", last.componentCount());
        fields.put("initialArea", result.initialArea());
        fields.put("area", last.area());
        fields.put("initialVolume", result.initialVolume());
        fields.put("volume", last.volume());
        fields.put("energy", last.energy());
        fields.put("sigmaMax", last.sigmaMax());
        fields.put("multiplier", last.multiplier());
        fields.put("steppingSeconds", result.steppingSeconds());
        fields.put("events", result.events());
        fields.put("repairs", origin.repairs());
        fields.put("warnings", result.warnings());
        fields.put("settings", settings(result, origin));
        fields.put("fingerprint", origin.fingerprint());
        fields.put("version", Version.number());
        Draft.writeText(file, Json.document(fields));
    }

    private static Map<String, Object> settings(Result result, Origin origin) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("input", origin.input());
        origin.reference().ifPresent(file -> settings.put("reference", file));
        settings.put("format", origin.format().extension());
        settings.putAll(result.settings());
        settings.put("parameters", new LinkedHashMap<>(result.parameters()));
        return settings;
    }
}
