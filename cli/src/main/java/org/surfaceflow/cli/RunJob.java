package org.surfaceflow.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/** Takes one simulation to its end and fills its folder. However it ends, the last good surface is written. */
record RunJob(Simulation simulation, End end, Origin origin, RunFolder folder) {
    Outcome execute(Progress progress, StopSignal signal) throws IOException {
        try (HistoryWriter history = new HistoryWriter(folder.history());
                Run run = start(simulation.observe(history::append).observe(progress::show))) {
            // Only now that every setting has been accepted may an earlier run go.
            folder.clear();
            history.begin();
            signal.cancels(run);
            try {
                return save(finish(run, progress));
            } catch (RuntimeException bug) {
                save(new Outcome(Status.FAILED, "Stopped by a bug: " + bug, run.result()));
                throw bug;
            }
        }
    }

    private Run start(Simulation observed) {
        try {
            return observed.start(end);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(e);
        }
    }

    private static Outcome finish(Run run, Progress progress) {
        try (progress) {
            progress.begin(run.endTime());
            return Outcome.of(run.finish());
        } catch (UncheckedIOException e) {
            return new Outcome(Status.FAILED, "Stopped: " + e.getMessage() + ".", run.result());
        } catch (OutOfMemoryError e) {
            return new Outcome(Status.FAILED, ErrorReporter.OUT_OF_MEMORY, run.result());
        }
    }

    /** The summary comes last, so that a folder which has one is complete. */
    private Outcome save(Outcome outcome) throws IOException {
        Surface surface = outcome.result().surface();
        MeshFiles.write(surface, folder.finalMesh());
        SummaryFile.write(folder.summary(), outcome, surface.triangleCount(), origin);
        return outcome;
    }
}
