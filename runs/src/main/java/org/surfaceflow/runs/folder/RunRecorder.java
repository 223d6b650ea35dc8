package org.surfaceflow.runs.folder;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.report.Report;
import org.surfaceflow.runs.frames.FrameSeries;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Keeps the files of a run folder in step with each other, so that any checkpoint can take them all back. */
final class RunRecorder implements Closeable {
    private final RunFiles files;
    private final Origin origin;
    private final Options options;
    private final HistoryWriter history;
    private final FrameSeries frames;

    /** Starts from a checkpoint's notes, or from none for a new run. */
    RunRecorder(RunFiles files, Origin origin, Map<String, String> notes, Options options) throws IOException {
        this.files = files;
        this.origin = origin;
        this.options = options;
        Files.deleteIfExists(files.summary());
        frames = new FrameSeries(files.path(), origin.frames(), notes, options.threadCount() > 1);
        history = new HistoryWriter(files.history(), notes, options::warn);
    }

    void record(Step step) throws IOException {
        history.append(step);
        frames.offer(step);
    }

    void checkpoint(Run run) throws IOException {
        Map<String, String> notes = new TreeMap<>(origin.notes());
        history.syncInto(notes);
        frames.syncInto(notes);
        files.checkpoints().save(run.checkpoint().withNotes(notes));
    }

    /** The summary comes last, so that a folder which has one is complete. */
    void finish(Result result) throws IOException {
        String message = options.rewording.apply(result.message());
        int triangles = writeFinalMesh(result);
        frames.finish(result.last());
        writeReport(result, message);
        SummaryFile.write(files.summary(), result.status(), message, result, triangles, history.meshChanges(), origin);
    }

    /** Keeps the last good surface, and the reason, of a run that a fault outside its simulation has stopped. */
    void salvage(Result result, String reason, Throwable fault) {
        String message = options.rewording.apply(reason);
        try {
            int triangles = writeFinalMesh(result);
            SummaryFile.write(
                    files.summary(), Status.FAILED, message, result, triangles, history.meshChanges(), origin);
        } catch (IOException again) {
            fault.addSuppressed(again);
        }
    }

    /** Returns the number of triangles. */
    private int writeFinalMesh(Result result) throws IOException {
        Surface surface = result.surface();
        MeshFiles.write(surface, files.finalMesh(origin.format())).forEach(options::warn);
        return surface.triangleCount();
    }

    private void writeReport(Result result, String message) throws IOException {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("input", origin.input());
        origin.reference().ifPresent(file -> details.put("reference", file));
        if (!origin.repairs().isEmpty()) {
            details.put("repairs", String.join("; ", origin.repairs()));
        }
        details.put("version", Version.number());
        Report report = Report.of(result)
                .title(origin.input().replaceFirst("^(?!shape:).*[/\\\\]", ""))
                .outcome(result.status(), message)
                .details(details);
        if (!history.rows().isEmpty()) {
            report.history(history.rows());
        }
        frames.addTo(report);
        try {
            report.writeTo(files.report());
        } catch (UncheckedIOException damagedFrame) {
            options.warn("the report shows only the last surface: " + damagedFrame.getCause());
            Report.of(result).details(details).writeTo(files.report());
        } catch (IOException e) {
            throw FileFaults.cannot("write", files.report(), e);
        }
    }

    @Override
    public void close() throws IOException {
        frames.close();
        history.close();
    }
}
