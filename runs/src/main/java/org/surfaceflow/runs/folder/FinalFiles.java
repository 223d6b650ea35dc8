package org.surfaceflow.runs.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.surfaceflow.files.Draft;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.report.Report;
import org.surfaceflow.report.page.Json;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Writes the files of a run that has ended: the final mesh, the report and the summary. */
public record FinalFiles(RunFiles files, Map<String, String> notes, Result result, Consumer<String> warn) {
    public Surface writeMesh() throws IOException {
        Surface surface = format().holdsFields() ? result.measuredSurface() : result.surface();
        MeshFiles.write(surface, files.finalMesh(format())).forEach(warn);
        return surface;
    }

    public void writeReport(List<Report.Row> history, FrameSeries frames) throws IOException {
        Map<String, String> details = inputs();
        Note.SPECIES_FORMULAS.mapIn(notes).forEach((name, formula) -> details.put("species " + name, formula));
        if (!Note.REPAIRS.listIn(notes).isEmpty()) {
            details.put("repairs", String.join("; ", Note.REPAIRS.listIn(notes)));
        }
        List<String> changes =
                ParameterChange.listIn(notes).stream().map(Object::toString).toList();
        if (!changes.isEmpty()) {
            details.put("parameter changes", String.join("; ", changes));
        }
        details.put("version", Version.number());
        Report report = Report.of(result)
                .title(Note.INPUT.in(notes).replaceFirst("^(?!shape:).*[/\\\\]", ""))
                .details(details);
        frames.addTo(history.isEmpty() ? report : report.history(history));
        try {
            report.writeTo(files.report);
        } catch (UncheckedIOException damagedFrame) {
            warn.accept("the report shows only the last surface: " + damagedFrame.getCause());
            Report.of(result).details(details).writeTo(files.report);
        } catch (IOException e) {
            throw FileFaults.cannot("write", files.report, e);
        }
    }

    public void writeSummary(Status status, String message, Surface surface) throws IOException {
        Map<String, Object> settings = new LinkedHashMap<>(inputs());
        settings.put("format", format().extension());
        settings.putAll(result.settings());
        settings.put("parameters", new LinkedHashMap<>(result.parameters()));
        settings.put("species", Note.SPECIES_FORMULAS.mapIn(notes));
        Step last = result.last();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("status", status.label());
        fields.put("message", message);
        fields.put("flow", result.flow());
        fields.put("solver", result.solver());
        fields.put("time", last.time());
        fields.put("steps", last.number());
        fields.put("iterations", result.iterations());
        fields.put("vertices", last.vertexCount());
        fields.put("triangles", surface.triangleCount());
        fields.put("components", last.componentCount());
        fields.put("initialArea", result.initialArea());
        fields.put("area", last.area());
        fields.put("initialVolume", result.initialVolume());
        fields.put("volume", last.volume());
        fields.put("species", species());
        fields.put("energy", last.energy());
        fields.put("sigmaMax", last.sigmaMax());
        fields.put("multiplier", last.multiplier());
        fields.put("steppingSeconds", result.steppingSeconds());
        fields.put("events", result.events());
        fields.put(
                "parameterChanges",
                ParameterChange.listIn(notes).stream()
                        .map(ParameterChange::fields)
                        .toList());
        fields.put("repairs", Note.REPAIRS.listIn(notes));
        fields.put("warnings", result.warnings());
        fields.put("settings", settings);
        fields.put("fingerprint", Note.FINGERPRINT.in(notes));
        fields.put("version", Version.number());
        Draft.writeText(files.summary, Json.document(fields));
    }

    /** A species that this folder has not seen start has no first total. */
    private Map<String, Object> species() {
        Map<String, String> first = Note.SPECIES_TOTALS.mapIn(notes);
        Map<String, Object> species = new LinkedHashMap<>();
        result.last().speciesTotals().forEach((name, total) -> {
            Map<String, Object> totals = new LinkedHashMap<>();
            if (first.containsKey(name)) {
                totals.put("initialTotal", Double.valueOf(first.get(name)));
            }
            totals.put("total", total);
            species.put(name, totals);
        });
        return species;
    }

    private MeshFormat format() {
        return MeshFormat.forExtension(Note.FORMAT.in(notes)).orElse(MeshFormat.OBJ);
    }

    private Map<String, String> inputs() {
        Map<String, String> inputs = new LinkedHashMap<>(Map.of("input", Note.INPUT.in(notes)));
        if (!Note.REFERENCE.in(notes).isEmpty()) {
            inputs.put("reference", Note.REFERENCE.in(notes));
        }
        return inputs;
    }
}
