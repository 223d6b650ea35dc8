package org.surfaceflow.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.surfaceflow.files.Draft;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Step;

/** The layout of summary.json. */
final class SummaryFile {
    private SummaryFile() {}

    /** Writes the file whole or not at all. */
    static void write(Path file, Outcome outcome, int triangles, Origin origin) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JsonText.writingTo(text)) {
            json.writeStartObject();
            json.writeStringField("status", outcome.status().label());
            json.writeStringField("message", outcome.message());
            writeMeasures(json, outcome.result(), triangles);
            writeEvents(json, outcome.result());
            JsonText.writeTexts(json, "repairs", origin.repairs());
            JsonText.writeTexts(json, "warnings", outcome.result().warnings());
            writeSettings(json, outcome.result(), origin);
            json.writeStringField("fingerprint", origin.fingerprint());
            json.writeStringField("version", Version.number());
            json.writeEndObject();
        }
        Draft.writeText(file, text + "\n");
    }

    private static void writeMeasures(JsonGenerator json, Result result, int triangles) throws IOException {
        Step last = result.last();
        json.writeStringField("flow", result.flow());
        json.writeStringField("solver", result.solver());
        json.writeNumberField("time", last.time());
        json.writeNumberField("steps", last.number());
        json.writeNumberField("iterations", result.iterations());
        json.writeNumberField("vertices", last.vertexCount());
        json.writeNumberField("triangles", triangles);
        json.writeNumberField("components", last.componentCount());
        json.writeNumberField("initialArea", result.initialArea());
        json.writeNumberField("area", last.area());
        json.writeNumberField("initialVolume", result.initialVolume());
        json.writeNumberField("volume", last.volume());
        json.writeNumberField("energy", last.energy());
        json.writeNumberField("sigmaMax", last.sigmaMax());
        json.writeNumberField("multiplier", last.multiplier());
        json.writeNumberField("steppingSeconds", result.steppingSeconds());
    }

    private static void writeEvents(JsonGenerator json, Result result) throws IOException {
        json.writeArrayFieldStart("events");
        for (Event event : result.events()) {
            Vector3 position = event.position();
            json.writeStartObject();
            json.writeStringField("kind", event.kind().label());
            json.writeNumberField("time", event.time());
            json.writeFieldName("position");
            json.writeArray(new double[] {position.x(), position.y(), position.z()}, 0, 3);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeSettings(JsonGenerator json, Result result, Origin origin) throws IOException {
        json.writeObjectFieldStart("settings");
        json.writeStringField("input", origin.input());
        if (origin.reference().isPresent()) {
            json.writeStringField("reference", origin.reference().get().toString());
        }
        json.writeStringField("format", origin.format().extension());
        writeEntries(json, result.settings());
        json.writeObjectFieldStart("parameters");
        writeEntries(json, result.parameters());
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void writeEntries(JsonGenerator json, Map<String, ?> entries) throws IOException {
        for (Map.Entry<String, ?> entry : entries.entrySet()) {
            json.writeObjectField(entry.getKey(), entry.getValue());
        }
    }

    /** Returns the plain values by paths such as {@code settings/format}; none if the file is missing or damaged. */
    static Map<String, String> readFields(Path file) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            for (JsonToken token; (token = json.nextToken()) != null; ) {
                if (token.isScalarValue() && json.getParsingContext().inObject()) {
                    fields.put(
                            json.getParsingContext().pathAsPointer().toString().substring(1), json.getText());
                }
            }
            return fields;
        } catch (IOException unreadable) {
            return Map.of();
        }
    }
}
