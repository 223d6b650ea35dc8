package org.surfaceflow.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.report.Report;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Step;

/** Keeps the files of a run folder in step with each other, so that any checkpoint can take them all back. */
final class RunRecorder implements Closeable {
    private final RunFolder folder;
    private final Origin origin;
    private final Consumer<String> warn;
    private final HistoryWriter history;
    private final FrameSeries frames;

    /** Starts from a checkpoint's notes, or from none for a new run. */
    RunRecorder(RunFolder folder, Origin origin, Map<String, String> notes, boolean threaded, Consumer<String> warn)
            throws IOException {
        this.folder = folder;
        this.origin = origin;
        this.warn = warn;
        Files.deleteIfExists(folder.summary());
        frames = new FrameSeries(folder.path(), origin.frames(), notes, new BackgroundWriter(threaded));
        history = new HistoryWriter(folder.history(), notes, warn);
    }

    void record(Step step) {
        history.append(step);
        frames.offer(step);
    }

    int meshChanges() {
        return history.meshChanges();
    }

    void checkpoint(Run run) throws IOException {
        Map<String, String> notes = origin.toNotes();
        history.syncInto(notes);
        frames.syncInto(notes);
        folder.checkpoints().save(run.checkpoint().withNotes(notes));
    }

    /** The summary comes last, so that a folder which has one is complete. */
    void saveResults(Outcome outcome, boolean withPictures) throws IOException {
        Surface surface = outcome.result().surface();
        MeshFiles.write(surface, folder.finalMesh()).forEach(warn);
        if (withPictures) {
            frames.finish(outcome.result().last());
            writeReport(outcome);
        }
        SummaryFile.write(folder.summary(), outcome, surface.triangleCount(), origin);
    }

    private void writeReport(Outcome outcome) throws IOException {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("input", origin.input());
        origin.reference().ifPresent(file -> details.put("reference", file.toString()));
        if (!origin.repairs().isEmpty()) {
            details.put("repairs", String.join("; ", origin.repairs()));
        }
        details.put("version", Version.number());
        Report report = Report.of(outcome.result())
                .title(origin.input().replaceFirst("^(?!shape:).*[/\\\\]", ""))
                .outcome(outcome.status(), outcome.message())
                .details(details);
        if (!history.rows().isEmpty()) {
            report.history(history.rows());
        }
        frames.addTo(report);
        try {
            report.writeTo(folder.report());
        } catch (UncheckedIOException damagedFrame) {
            warn.accept("the report shows only the last surface: " + damagedFrame.getCause());
            Report.of(outcome.result()).details(details).writeTo(folder.report());
        } catch (IOException e) {
            throw FileFaults.cannot("write", folder.report(), e);
        }
    }

    @Override
    public void close() throws IOException {
        frames.close();
        history.close();
    }
}
