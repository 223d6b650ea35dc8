package org.surfaceflow.runs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.surfaceflow.runs.batch.FolderNames;
import org.surfaceflow.runs.batch.ResultsTable;
import org.surfaceflow.runs.folder.RunFiles;
import org.surfaceflow.runs.folder.RunJob;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.simulation.PluginException;
import org.surfaceflow.simulation.Status;

/**
 * Runs many inputs side by side, each in a folder of its own, and lets each fail alone. Run again, it skips the runs
 * that have ended and resumes the others. Immutable. Listeners are called on several threads at once.
 */
public final class Batch {
    private final Recipe recipe;
    private final RunFolder parent;
    private final int shard;
    private final int shards;
    private final Listener listener;

    /** Hears of each input as soon as its outcome is known. */
    public interface Listener {
        /** Takes an input's summary, and whether its run had ended before this batch began. */
        void ended(String input, Summary summary, boolean skipped);
    }

    private Batch(Recipe recipe, RunFolder parent, int shard, int shards, Listener listener) {
        this.recipe = recipe;
        this.parent = parent;
        this.shard = shard;
        this.shards = shards;
        this.listener = listener;
    }

    /** Returns the batch whose runs get folders inside a parent. They take its choices, and share its threads. */
    public static Batch of(Recipe recipe, RunFolder parent) {
        return new Batch(recipe, parent, 1, 1, (input, summary, skipped) -> {});
    }

    /** Runs only every {@code count}-th input, from this one. 0 is the same as {@code count}, for job arrays from 0. */
    public Batch shard(int number, int count) {
        if (count < 1 || number < 0 || number > count) {
            throw new IllegalArgumentException("there is no shard " + number + " of " + count);
        }
        return new Batch(recipe, parent, number == 0 ? count : number, count, listener);
    }

    /** Sets who hears of each input's outcome. */
    public Batch onEnd(Listener other) {
        return new Batch(recipe, parent, shard, shards, other);
    }

    /** Returns the CSV file that gets a row for each input of this shard. */
    public Path table() {
        return parent.path().resolve(shards == 1 ? "results.csv" : "results-" + shard + "-of-" + shards + ".csv");
    }

    /**
     * Runs this shard of the {@linkplain RunFolder#run(Recipe, String) inputs}, and writes the table.
     *
     * @return the summary of each, in order; one that could not be run has only a status and a message
     * @throws IllegalArgumentException if an input is given twice, or the parent folder cannot be made
     */
    public Map<String, Summary> run(List<String> inputs) throws IOException {
        List<String> names = FolderNames.of(inputs);
        int[] mine = IntStream.range(0, inputs.size())
                .filter(i -> i % shards == shard - 1)
                .toArray();
        try {
            Files.createDirectories(parent.path());
        } catch (IOException e) {
            throw BadInputException.unusable(parent.path(), e);
        }
        int threads = parent.options.threadCount();
        AtomicBoolean interrupted = new AtomicBoolean(Thread.interrupted());
        RunFolder shared = parent.threads(Math.max(1, threads / Math.max(1, mine.length)))
                .stopWhen(() -> parent.options.stop.getAsBoolean() || interrupted.get());
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Map<String, CompletableFuture<Summary>> pending = new LinkedHashMap<>();
            for (int i : mine) {
                String input = inputs.get(i);
                RunFolder folder = new RunFolder(parent.path().resolve(names.get(i)), shared.options)
                        .onWarning(warning -> parent.options.warnings.accept(input + ": " + warning));
                pending.put(input, CompletableFuture.supplyAsync(() -> outcome(input, folder), pool));
            }
            awaitAll(pool, interrupted);
            Map<String, Summary> summaries = new LinkedHashMap<>();
            pending.forEach((input, outcome) -> summaries.put(input, outcome.join()));
            ResultsTable table = new ResultsTable();
            summaries.forEach((input, summary) -> table.add(input, summary.folder(), summary.fields));
            table.write(table());
            return summaries;
        } finally {
            pool.shutdown();
            if (interrupted.get()) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** An interrupt asks the runs to stop, and they still write their files. */
    private static void awaitAll(ExecutorService pool, AtomicBoolean interrupted) {
        pool.shutdown();
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted.set(true);
            }
        }
    }

    private Summary outcome(String input, RunFolder folder) {
        if (folder.options.stop.getAsBoolean()) {
            return new Summary(folder.path(), Map.of("status", Status.INTERRUPTED.label(), "message", "Not started."));
        }
        Optional<Summary> before = folder.summary();
        Summary summary;
        boolean skipped = false;
        try {
            skipped = !complete(new Input(input), folder, before);
            summary = folder.summary().orElseThrow(() -> new IOException("its summary cannot be read"));
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
            // A run that had begun has written why it stopped.
            summary = folder.summary()
                    .filter(now -> now.status() == Status.FAILED)
                    .filter(now -> before.isEmpty() || !now.fields.equals(before.get().fields))
                    .orElse(new Summary(folder.path(), Map.of("status", "error", "message", reason(fault))));
        }
        listener.ended(input, summary, skipped);
        return summary;
    }

    private String reason(Throwable fault) {
        boolean forUsers =
                fault instanceof BadInputException || fault instanceof PluginException || fault instanceof IOException;
        String reason = forUsers ? String.valueOf(fault.getMessage()) : "Stopped by a bug: " + fault;
        return parent.options.rewording.apply(fault instanceof OutOfMemoryError ? RunJob.OUT_OF_MEMORY : reason);
    }

    /** Starts or resumes one input's run; returns false if it had ended already. */
    private boolean complete(Input input, RunFolder folder, Optional<Summary> before) throws IOException {
        RunFiles files = new RunFiles(folder.path());
        List<Path> checkpoints = files.checkpoints().present();
        Status status = before.map(Summary::status).orElse(Status.RUNNING);
        boolean replace = folder.options.replace;
        if (!replace && (status.isSuccess() || status == Status.SINGULARITY)) {
            requireSame(
                    input, folder, before.flatMap(it -> it.text("fingerprint")).orElse(""), files.summary());
            return false;
        }
        if (replace || checkpoints.isEmpty()) {
            folder.replace(replace || files.holdsEmptyRun()).run(recipe, input.text());
        } else {
            new RunJob(files, folder.options)
                    .resume(null, stored -> requireSame(input, folder, stored, checkpoints.get(0)));
        }
        return true;
    }

    private void requireSame(Input input, RunFolder folder, String stored, Path record) {
        String wanted = recipe.fingerprint(input, () -> folder.options.applyTo(recipe.applyTo(recipe.load(input))));
        recipe.fingerprints().requireSame(wanted, stored, record, folder.options::warn);
    }
}
