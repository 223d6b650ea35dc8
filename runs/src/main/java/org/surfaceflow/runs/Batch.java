package org.surfaceflow.runs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.files.Draft;
import org.surfaceflow.runs.folder.BatchFiles;
import org.surfaceflow.runs.folder.Note;
import org.surfaceflow.runs.folder.RunFiles;
import org.surfaceflow.runs.folder.Shard;
import org.surfaceflow.runs.folder.StoppedException;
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
    private final Shard shard;
    private final Listener listener;

    /** Hears of each input as soon as its outcome is known. */
    public interface Listener {
        /** Takes an input's summary, and whether its run had ended before this batch began. */
        void ended(String input, Summary summary, boolean skipped);
    }

    private Batch(Recipe recipe, RunFolder parent, Shard shard, Listener listener) {
        this.recipe = recipe;
        this.parent = parent;
        this.shard = shard;
        this.listener = listener;
    }

    /** Returns the batch whose runs get folders inside a parent. They take its choices, and share its threads. */
    public static Batch of(Recipe recipe, RunFolder parent) {
        return new Batch(recipe, parent, Shard.ALL, (input, summary, skipped) -> {});
    }

    /** Runs only every {@code count}-th input, from this one. 0 is the same as {@code count}, for job arrays from 0. */
    public Batch shard(int number, int count) {
        return new Batch(recipe, parent, new Shard(number, count), listener);
    }

    /** Sets who hears of each input's outcome. */
    public Batch onEnd(Listener other) {
        return new Batch(recipe, parent, shard, other);
    }

    /** Returns the CSV file that gets a row for each input of this shard. */
    public Path table() {
        return parent.path().resolve(shard.tableName());
    }

    /**
     * Runs this shard of the {@linkplain RunFolder#run(Recipe, String) inputs}, and writes the table.
     *
     * @return the summary of each, in order; one that could not be run has only a status and a message
     * @throws IllegalArgumentException if an input is given twice, or the parent folder cannot be made
     */
    public Map<String, Summary> run(List<String> inputs) throws IOException {
        List<String> names = BatchFiles.folderNames(inputs);
        RunFiles.makeFolder(parent.path());
        int threads = parent.options.threadCount();
        int[] chosen = shard.among(inputs.size());
        AtomicBoolean interrupted = new AtomicBoolean(Thread.interrupted());
        RunFolder shared = parent.threads(Math.max(1, threads / Math.max(1, chosen.length)))
                .stopWhen(() -> parent.options.stop.getAsBoolean() || interrupted.get());
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Map<String, CompletableFuture<Summary>> pending = new LinkedHashMap<>();
            for (int i : chosen) {
                String input = inputs.get(i);
                RunFolder folder = new RunFolder(parent.path().resolve(names.get(i)), shared.options)
                        .onWarning(warning -> parent.options.warnings.accept(BatchFiles.naming(input, warning)));
                pending.put(input, CompletableFuture.supplyAsync(() -> outcome(input, folder), pool));
            }
            pool.shutdown();
            while (!pool.isTerminated()) {
                try {
                    pool.awaitTermination(1, TimeUnit.DAYS);
                } catch (InterruptedException e) {
                    // This asks the runs to stop, and they still write their files.
                    interrupted.set(true);
                }
            }
            Map<String, Summary> summaries = new LinkedHashMap<>();
            pending.forEach((input, outcome) -> summaries.put(input, outcome.join()));
            StringBuilder table = new StringBuilder(BatchFiles.HEADER + "\n");
            summaries.forEach((input, run) -> table.append(BatchFiles.row(input, run.folder(), run.fields)));
            Draft.writeText(table(), table.toString());
            return summaries;
        } finally {
            pool.shutdown();
            if (interrupted.get()) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Summary outcome(String input, RunFolder folder) {
        if (folder.options.stop.getAsBoolean()) {
            return new Summary(folder.path(), Map.of("status", Status.INTERRUPTED.label(), "message", "Not started."));
        }
        Summary summary;
        boolean skipped = false;
        try {
            skipped = !complete(new Input(input), folder);
            summary = folder.summary().orElseThrow(() -> new IOException("its summary cannot be read"));
        } catch (StoppedException fault) {
            summary = folder.summary().orElse(error(folder, fault.getMessage()));
        } catch (BadInputException | PluginException | IOException fault) {
            summary = error(folder, fault.getMessage());
        } catch (RuntimeException bug) {
            summary = error(folder, "Stopped by a bug: " + bug);
        } catch (OutOfMemoryError e) {
            summary = error(folder, StoppedException.OUT_OF_MEMORY);
        }
        listener.ended(input, summary, skipped);
        return summary;
    }

    private static Summary error(RunFolder folder, @Nullable String reason) {
        return new Summary(folder.path(), Map.of("status", "error", "message", String.valueOf(reason)));
    }

    /** Starts or resumes one input's run; returns false if it had ended already. */
    private boolean complete(Input input, RunFolder folder) throws IOException {
        Summary before = folder.options.replace ? null : folder.summary().orElse(null);
        if (before != null && (before.status().isSuccess() || before.status() == Status.SINGULARITY)) {
            requireSame(input, folder, before.text("fingerprint").orElse(""));
            return false;
        }
        if (folder.options.replace
                || new RunFiles(folder.path()).checkpoints.present().isEmpty()) {
            folder.run(recipe, input.text());
        } else {
            folder.resumeTo(checkpoint -> {
                requireSame(input, folder, Note.FINGERPRINT.in(checkpoint.notes()));
                return checkpoint.end();
            });
        }
        return true;
    }

    /** Refuses a run whose stored fingerprint is not that of this input and recipe. */
    private void requireSame(Input input, RunFolder folder, String stored) {
        String wanted =
                recipe.fingerprint(input, () -> folder.options.applyTo(recipe.applyTo(input.load(recipe.repairs))));
        if (!stored.equals(wanted)) {
            throw new BadInputException(folder.path()
                    + " holds a run of another input, or with other options, another reference or other plugins;"
                    + " " + Advice.REPLACE_RUN);
        }
    }
}
