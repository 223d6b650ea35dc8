package org.surfaceflow.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Status;

/** What the page says of a run as a whole. */
final class RunSummary {
    private RunSummary() {}

    static Map<String, Object> describe(Result result, Status status, String message, Map<String, String> details) {
        Map<String, Object> run = new LinkedHashMap<>();
        run.put("status", status.label());
        run.put("success", status.isSuccess());
        run.put("message", message);
        run.put("flow", result.flow());
        run.put("initialVolume", result.initialVolume());
        run.put("iterations", result.iterations());
        run.put("steppingSeconds", result.steppingSeconds());
        run.put("events", result.events());

        List<List<Object>> settings = new ArrayList<>();
        addAll(settings, details);
        settings.add(List.of("flow", result.flow()));
        addAll(settings, result.parameters());
        settings.add(List.of("solver", result.solver()));
        addAll(settings, result.settings());
        run.put("settings", settings);
        return run;
    }

    /** Pairs, since a flow's parameter may have the name of a setting. */
    private static void addAll(List<List<Object>> pairs, Map<String, ?> entries) {
        for (Map.Entry<String, ?> entry : entries.entrySet()) {
            pairs.add(List.of(entry.getKey(), entry.getValue()));
        }
    }
}
