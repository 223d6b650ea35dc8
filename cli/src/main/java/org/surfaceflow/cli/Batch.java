package org.surfaceflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.PluginException;
import org.surfaceflow.simulation.Simulation;

/** Runs many inputs side by side, each in a folder of its own, and lets each fail alone. */
record Batch(RunTemplate template, Path out, int threads, boolean force, Streams streams, boolean quiet) {
    private static final List<String> SUCCESSES = List.of("finished", "equilibrium", "vanished");

    /** Runs a shard of the inputs, writes its table, and returns the exit code. */
    int run(List<String> inputs, Shard shard) throws IOException {
        List<String> folders = FolderNames.of(inputs);
        List<Integer> mine = shard.indices(inputs.size());
        int threadsEach = Math.max(1, threads / Math.max(1, mine.size()));
        try {
            Files.createDirectories(out);
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("use the folder", out, e));
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (StopSignal signal = StopSignal.listen()) {
            List<CompletableFuture<ResultsTable.Row>> pending = new ArrayList<>();
            for (int index : mine) {
                pending.add(CompletableFuture.supplyAsync(
                        () -> row(inputs.get(index), folders.get(index), threadsEach, signal), pool));
            }
            List<ResultsTable.Row> rows =
                    pending.stream().map(CompletableFuture::join).toList();
            Path table = out.resolve(shard.tableName());
            ResultsTable.write(table, rows);
            long good = rows.stream()
                    .filter(row -> SUCCESSES.contains(row.status()))
                    .count();
            if (!quiet) {
                streams.out().println(good + " of " + rows.size() + " runs came to their end. The table is " + table);
            }
            if (signal.received()) {
                streams.err()
                        .println("surfaceflow: Interrupted. To go on, give the same command again, without --force.");
            }
            return good == rows.size() ? ExitCode.SUCCESS : ExitCode.STOPPED;
        } finally {
            pool.shutdownNow();
        }
    }

    private ResultsTable.Row row(String input, String folder, int threadsEach, StopSignal signal) {
        if (signal.received()) {
            return new ResultsTable.Row(input, folder, Map.of("status", "interrupted", "message", "Not started."));
        }
        Map<String, String> fields;
        String note = "";
        try {
            note = complete(new Input(input), out.resolve(folder), threadsEach, signal) ? "" : " (from before)";
            fields = SummaryFile.readFields(out.resolve(folder).resolve(RunFolder.SUMMARY));
        } catch (BadInputException | PluginException | IOException e) {
            fields = Map.of("status", "error", "message", String.valueOf(e.getMessage()));
        } catch (RuntimeException bug) {
            fields = Map.of("status", "error", "message", "Stopped by a bug: " + bug);
        } catch (OutOfMemoryError e) {
            fields = Map.of("status", "error", "message", ErrorReporter.OUT_OF_MEMORY);
        }
        ResultsTable.Row row = new ResultsTable.Row(input, folder, fields);
        if (!SUCCESSES.contains(row.status())) {
            streams.err().println("surfaceflow: " + input + ": " + fields.get("message"));
            streams.err().flush();
        } else if (!quiet) {
            streams.out().println(input + ": " + row.status() + note);
            streams.out().flush();
        }
        return row;
    }

    /** Starts or resumes one input's run; returns false if it had ended already. */
    private boolean complete(Input input, Path folder, int threadsEach, StopSignal signal) throws IOException {
        Consumer<String> warn = warning -> streams.warn(input.text() + ": " + warning);
        Path summaryFile = folder.resolve(RunFolder.SUMMARY);
        Map<String, String> summary = SummaryFile.readFields(summaryFile);
        String status = summary.getOrDefault("status", "");
        CheckpointStore store = new CheckpointStore(folder);
        if (!force && (SUCCESSES.contains(status) || status.equals("singularity"))) {
            template.request().requireMade(summaryFile, summary.getOrDefault("fingerprint", ""), input, warn);
            return false;
        }
        if (force || store.isEmpty()) {
            // A run that was killed before its first checkpoint leaves an empty history, and nothing to lose.
            boolean replace = force || HistoryWriter.hasNoRows(folder.resolve(RunFolder.HISTORY));
            template.job(input, folder, replace, threadsEach, warn).begin(Progress.SILENT, signal);
            return true;
        }
        FolderLock lock = FolderLock.acquire(folder, warn);
        try (lock) {
            Checkpoint checkpoint = store.load(warn);
            Origin origin = Origin.fromNotes(checkpoint.notes());
            template.request().requireMade(store.present().get(0), origin.fingerprint(), input, warn);
            Simulation simulation =
                    Simulation.resume(checkpoint).plugins(template.plugins()).threads(threadsEach);
            RunFolder files = new RunFolder(folder, origin.format(), List.of(), false, store);
            new RunJob(simulation, checkpoint.end(), origin, files, threadsEach > 1, warn)
                    .resume(checkpoint.notes(), Progress.SILENT, signal);
            return true;
        }
    }
}
