package org.surfaceflow.runs;

import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.files.Csv;
import org.surfaceflow.files.Draft;
import org.surfaceflow.runs.folder.BatchFiles;
import org.surfaceflow.runs.folder.Note;
import org.surfaceflow.runs.folder.RunFiles;
import org.surfaceflow.runs.folder.Shard;
import org.surfaceflow.runs.folder.StoppedException;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.simulation.PluginException;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

/**
 * Runs many inputs side by side, each in a folder of its own, and lets each fail alone. Run again, it skips the runs
 * that have ended and resumes the others. With a {@link Sweep}, each input has a run for each combination. Immutable.
 * Listeners are called on several threads at once.
 */
public final class Batch {
    private final Sweep sweep;
    private final Function<Map<String, String>, Recipe> recipes;
    private final RunFolder parent;
    private final Shard shard;
    private final Listener listener;

    /** Hears of each run as soon as its outcome is known. */
    public interface Listener {
        /** Takes a run's {@linkplain #run name}, its summary, and whether it had ended before this batch began. */
        void ended(String input, Summary summary, boolean skipped);
    }

    /** One run, with the cells of its row that are known before it starts. */
    private record Member(String name, Input input, Recipe recipe, Path path, Map<String, String> cells) {}

    private Batch(
            Sweep sweep,
            Function<Map<String, String>, Recipe> recipes,
            RunFolder parent,
            Shard shard,
            Listener listener) {
        this.sweep = sweep;
        this.recipes = recipes;
        this.parent = parent;
        this.shard = shard;
        this.listener = listener;
    }

    /** Returns the batch whose runs get folders inside a parent. They take its choices, and share its threads. */
    public static Batch of(Recipe recipe, RunFolder parent) {
        return of(Sweep.NONE, combination -> recipe, parent);
    }

    /** Returns the batch that runs each input with each combination of a sweep, by the recipe for its values. */
    public static Batch of(Sweep sweep, Function<Map<String, String>, Recipe> recipes, RunFolder parent) {
        return new Batch(sweep, recipes, parent, Shard.ALL, (input, summary, skipped) -> {});
    }

    /** Takes only every {@code count}-th run, from this one. 0 is the same as {@code count}, for job arrays from 0. */
    public Batch shard(int number, int count) {
        return new Batch(sweep, recipes, parent, new Shard(number, count), listener);
    }

    /** Sets who hears of each run's outcome. */
    public Batch onEnd(Listener other) {
        return new Batch(sweep, recipes, parent, shard, other);
    }

    /** Returns the CSV file that gets a row for each run of this shard. */
    public Path table() {
        return parent.path().resolve(shard.tableName());
    }

    /** Returns the HTML page that gets the charts of this shard, if the batch has a sweep. */
    public Optional<Path> chart() {
        return sweep.values.isEmpty()
                ? Optional.empty()
                : Optional.of(parent.path().resolve(shard.chartName()));
    }

    /**
     * Runs this shard of the {@linkplain RunFolder#run(Recipe, String) inputs}, and writes the table and the chart.
     *
     * @return the summary of each run, in order; one that could not be run has no measures. A run's name is its input,
     *     followed in a sweep by a space and its values, as in {@code drop.obj gravity=2,time=1}.
     * @throws IllegalArgumentException if an input is given twice, no input can start with one of the swept values, or
     *     the parent folder cannot be made
     */
    public Map<String, Summary> run(List<String> inputs) throws IOException {
        List<Member> chosen = members(inputs);
        RunFiles.makeFolder(parent.path());
        int threads = parent.options.threadCount();
        AtomicBoolean interrupted = new AtomicBoolean(Thread.interrupted());
        RunFolder shared = parent.threads(Math.max(1, threads / Math.max(1, chosen.size())))
                .stopWhen(() -> parent.options.stop.getAsBoolean() || interrupted.get());
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Map<String, CompletableFuture<Summary>> pending = new LinkedHashMap<>();
            for (Member member : chosen) {
                RunFolder folder = new RunFolder(member.path, shared.options)
                        .onWarning(warning -> parent.options.warnings.accept(BatchFiles.naming(member.name, warning)));
                pending.put(member.name, CompletableFuture.supplyAsync(() -> outcome(member, folder), pool));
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
            writeResults(summaries.values());
            return summaries;
        } finally {
            pool.shutdown();
            if (interrupted.get()) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns the runs of this shard, and touches no file. */
    private List<Member> members(List<String> inputs) {
        List<String> names = BatchFiles.folderNames(inputs);
        List<Map<String, String>> combinations = sweep.combinations();
        List<String> labels = combinations.stream().map(BatchFiles::label).toList();
        List<String> subfolders = BatchFiles.combinationNames(labels);
        List<Recipe> made = combinations.stream().map(recipes).toList();
        int count = combinations.size();
        for (int k = 0; k < count; k++) {
            if (!sweep.values.isEmpty() && sweep.isSample(combinations.get(k))) {
                requireStart(inputs, combinations.get(k), made.get(k));
            }
        }
        List<Member> members = new ArrayList<>();
        for (int place : shard.among(Math.multiplyExact(inputs.size(), count))) {
            int i = place / count, k = place % count;
            String input = inputs.get(i);
            boolean swept = !sweep.values.isEmpty();
            String folder = swept ? names.get(i) + "/" + subfolders.get(k) : names.get(i);
            Map<String, String> cells = new HashMap<>(Map.of("input", input, "folder", folder));
            combinations.get(k).forEach((key, value) -> cells.put(BatchFiles.SWEPT + key, value));
            members.add(new Member(
                    swept ? input + " " + labels.get(k) : input,
                    sweep.applyTo(input, combinations.get(k)),
                    made.get(k),
                    parent.path().resolve(folder),
                    cells));
        }
        return members;
    }

    /** Refuses a combination with which no input can start. If one can, the others fail alone, as in any batch. */
    private void requireStart(List<String> inputs, Map<String, String> combination, Recipe recipe) {
        String refusal = null;
        for (String text : inputs) {
            Input input = sweep.applyTo(text, combination);
            try (Run run = checking(() -> simulation(input, recipe, parent).start(recipe.end))) {
                recipe.repairs.species().requireCarried(run.result());
                return;
            } catch (BadInputException | PluginException fault) {
                refusal = refusal == null ? fault.getMessage() : refusal;
            }
        }
        require(refusal == null, "with " + BatchFiles.label(combination) + ": " + refusal);
    }

    private void writeResults(Collection<Summary> runs) throws IOException {
        String header = BatchFiles.header(sweep.values.keySet());
        StringBuilder table = new StringBuilder(Csv.row(List.of(header.split(","))));
        runs.forEach(run -> table.append(BatchFiles.row(header, run.fields)));
        Draft.writeText(table(), table.toString());
        if (chart().isPresent()) {
            new SweepPage(sweep).write(chart().get(), runs);
        }
    }

    private Summary outcome(Member member, RunFolder folder) {
        if (folder.options.stop.getAsBoolean()) {
            return new Summary(folder.path(), Map.of("status", Status.INTERRUPTED.label(), "message", "Not started."))
                    .with(member.cells);
        }
        Summary summary;
        boolean skipped = false;
        try {
            skipped = !complete(member.input, member.recipe, folder);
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
        summary = summary.with(member.cells);
        listener.ended(member.name, summary, skipped);
        return summary;
    }

    private static Summary error(RunFolder folder, @Nullable String reason) {
        return new Summary(folder.path(), Map.of("status", "error", "message", String.valueOf(reason)));
    }

    /** Starts or resumes one input's run; returns false if it had ended already. */
    private static boolean complete(Input input, Recipe recipe, RunFolder folder) throws IOException {
        Summary before = folder.options.replace ? null : folder.summary().orElse(null);
        if (before != null && before.hasEnded()) {
            requireSame(input, recipe, folder, before.text("fingerprint").orElse(""));
            return false;
        }
        if (folder.options.replace
                || new RunFiles(folder.path()).checkpoints.present().isEmpty()) {
            folder.run(recipe, input.text());
        } else {
            folder.resumeTo(checkpoint -> {
                requireSame(input, recipe, folder, Note.FINGERPRINT.in(checkpoint.notes()));
                return checkpoint.end();
            });
        }
        return true;
    }

    private static Simulation simulation(Input input, Recipe recipe, RunFolder folder) {
        return folder.options.applyTo(recipe.applyTo(input.load(recipe.repairs)));
    }

    /** Refuses a run whose stored fingerprint is not that of this input and recipe. */
    private static void requireSame(Input input, Recipe recipe, RunFolder folder, String stored) {
        String wanted = recipe.fingerprint(input, () -> simulation(input, recipe, folder));
        if (!stored.equals(wanted)) {
            throw new BadInputException(folder.path()
                    + " holds a run of another input, or with other options, another reference or other plugins;"
                    + " " + Advice.REPLACE_RUN);
        }
    }
}
