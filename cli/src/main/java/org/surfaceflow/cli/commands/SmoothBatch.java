package org.surfaceflow.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.cli.terminal.Streams;
import org.surfaceflow.files.Draft;
import org.surfaceflow.report.page.Json;
import org.surfaceflow.runs.folder.BatchFiles;
import org.surfaceflow.runs.folder.StoppedException;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.simulation.Smoother;

/** Smooths many files side by side, lets each fail alone, and writes a table of them. */
final class SmoothBatch {
    /** All but the last column are fields of {@link Figures}. */
    private static final String HEADER = "input,output,status,length,vertices,keepsTriangles,initialComponents,"
            + "components,initialHandles,handles,initialArea,area,initialVolume,volume,meanDistance,"
            + "largestDistance,thinShare,message";

    private final SmoothJob job;
    private final Map<String, Path> outputs;
    private final Streams streams;
    private final boolean json;
    private final AtomicInteger ended = new AtomicInteger();

    /** Takes the output of each input, in order. */
    public SmoothBatch(SmoothJob job, Map<String, Path> outputs, Streams streams, boolean json) {
        this.job = job;
        this.outputs = outputs;
        this.streams = streams;
        this.json = json;
    }

    /** Returns the exit code. */
    int run(Smoother smoother, int threads, Path table) throws IOException {
        Smoother shared = smoother.threads(Math.max(1, threads / Math.max(1, outputs.size())));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        List<CompletableFuture<Map<String, Object>>> pending = new ArrayList<>();
        outputs.forEach((input, output) ->
                pending.add(CompletableFuture.supplyAsync(() -> outcome(input, output, shared), pool)));
        pool.shutdown();
        List<Map<String, Object>> results =
                pending.stream().map(CompletableFuture::join).toList();
        StringBuilder rows = new StringBuilder(HEADER + "\n");
        for (Map<String, Object> result : results) {
            Map<String, String> cells = new HashMap<>();
            result.forEach((name, value) -> cells.put(name, value.toString()));
            rows.append(BatchFiles.row(HEADER, cells));
        }
        Draft.writeText(table, rows.toString());
        long done =
                results.stream().filter(result -> result.containsKey("output")).count();
        streams.out()
                .print(
                        json
                                ? Json.document(
                                        Map.of("done", done, "failed", results.size() - done, "results", results))
                                : done + " of " + results.size() + " meshes were smoothed. The table is " + table
                                        + "\n");
        return done == results.size() ? ExitCode.SUCCESS : ExitCode.STOPPED;
    }

    private Map<String, Object> outcome(String input, Path output, Smoother smoother) {
        String reason;
        try {
            Figures figures = job.run(input, output, smoother);
            Map<String, Object> fields = figures.fields();
            fields.put("message", String.join("; ", figures.warnings()));
            String counted = counted();
            if (!json) {
                streams.out().println(counted + input + ": wrote " + output);
                figures.warnings()
                        .forEach(warning -> streams.out().println("Warning: " + BatchFiles.naming(input, warning)));
            }
            return fields;
        } catch (BadInputException | IllegalStateException fault) {
            reason = String.valueOf(fault.getMessage());
        } catch (RuntimeException bug) {
            reason = "Stopped by a bug: " + bug;
        } catch (OutOfMemoryError e) {
            reason = StoppedException.OUT_OF_MEMORY;
        }
        String message = job.wording().apply(reason);
        streams.complain(counted() + BatchFiles.naming(input, message));
        return Map.of("input", input, "status", "error", "message", message);
    }

    private String counted() {
        return "[" + ended.incrementAndGet() + "/" + outputs.size() + "] ";
    }
}
