package org.surfaceflow.runs.frames;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.io.series.PvdFile;
import org.surfaceflow.report.Report;
import org.surfaceflow.simulation.Step;

/**
 * The frames of a run. How many steps there will be is not known, so every so-many-th step is kept, and the stride
 * doubles whenever there are too many. Adaptive steps change the surface by about equal amounts, and so do the frames.
 */
public final class FrameSeries implements AutoCloseable {
    /** The file that lists the frames for ParaView. */
    public static final String LIST = "surface.pvd";

    private static final int USUAL_COUNT = 50;
    /** Unless the user asks for more, the frames have about this many vertices in all, a gigabyte. */
    private static final int VERTEX_BUDGET = 10_000_000;
    /** Frames this small stay in memory for the report. */
    private static final int CACHED_VERTICES = 20_000;

    private record Entry(
            int step, double time, int vertices, @Nullable Step cached) {}

    private final Path folder;
    private final int wanted;
    private final List<Entry> entries = new ArrayList<>();
    private final boolean threaded;
    private final Map<Integer, Step> unwritten = new TreeMap<>();
    private int stride;
    private @Nullable CompletableFuture<Void> writing;

    /** Takes the folder's frames back to the moment of a checkpoint with these notes. A negative count is automatic. */
    public FrameSeries(Path folder, int wanted, Map<String, String> notes, boolean threaded) throws IOException {
        this.threaded = threaded;
        this.folder = folder;
        this.wanted = wanted;
        stride = Integer.parseInt(notes.getOrDefault("frameStride", "1"));
        for (String line : notes.getOrDefault("frameList", "").lines().toList()) {
            String[] words = line.split(" ", -1);
            Entry entry = new Entry(
                    Integer.parseInt(words[0]), Double.parseDouble(words[1]), Integer.parseInt(words[2]), null);
            if (Files.exists(file(entry))) {
                entries.add(entry);
            }
        }
        List<Path> strays = new ArrayList<>(FrameFile.present(folder));
        entries.forEach(entry -> strays.remove(file(entry)));
        for (Path stray : strays) {
            Files.delete(stray);
        }
    }

    public void offer(Step step) throws IOException {
        boolean newTime = step.kind() == Step.Kind.START || step.kind() == Step.Kind.STEP;
        if (wanted == 0 || !newTime || step.number() % stride != 0) {
            return;
        }
        int count = wanted > 0 ? wanted : Math.max(4, Math.min(USUAL_COUNT, VERTEX_BUDGET / step.vertexCount()));
        if (entries.size() >= Math.max(2, 4.0 * count / 3)) {
            thin();
        }
        if (step.number() % stride == 0) {
            add(step);
        }
    }

    private void thin() throws IOException {
        awaitWriting();
        stride *= 2;
        List<Entry> before = List.copyOf(entries);
        entries.removeIf(entry -> entry.step() % stride != 0);
        // The list must never name a file that is gone.
        writeList();
        for (Entry entry : before) {
            if (entry.step() % stride != 0) {
                unwritten.remove(entry.step());
                Files.deleteIfExists(file(entry));
            }
        }
    }

    private void add(Step step) throws IOException {
        boolean small = step.vertexCount() <= CACHED_VERTICES && entries.size() < 2 * USUAL_COUNT;
        Entry entry = new Entry(step.number(), step.time(), step.vertexCount(), small ? step : null);
        entries.removeIf(other -> other.step() == entry.step());
        entries.add(entry);
        unwritten.put(entry.step(), step);
        // Small frames wait for the next checkpoint, since most are dropped again before it.
        if (!small) {
            writeUnwritten(threaded);
        }
    }

    /** In the background, stepping goes on meanwhile. A slow disk still holds it back, as frames must not pile up. */
    private void writeUnwritten(boolean inBackground) {
        awaitWriting();
        List<Step> steps = List.copyOf(unwritten.values());
        unwritten.clear();
        Runnable task = () -> steps.forEach(step -> FrameFile.write(folder, step));
        if (inBackground) {
            writing = CompletableFuture.runAsync(task, work -> new Thread(work, "surfaceflow-frames").start());
        } else {
            task.run();
        }
    }

    /** Throws what the writing threw, which is unchecked. */
    private void awaitWriting() {
        try {
            if (writing != null) {
                writing.join();
            }
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : e;
        }
    }

    /** Waits for the files, lists them for ParaView, and notes which they are. */
    public void syncInto(Map<String, String> notes) throws IOException {
        flush();
        StringJoiner list = new StringJoiner("\n");
        entries.forEach(entry -> list.add(entry.step() + " " + entry.time() + " " + entry.vertices()));
        notes.put("frameStride", Integer.toString(stride));
        notes.put("frameList", list.toString());
    }

    /** Adds the run's last surface, whatever the stride. */
    public void finish(Step last) throws IOException {
        if (wanted != 0 && entries.stream().noneMatch(entry -> last.equals(entry.cached()))) {
            add(last);
            flush();
        }
    }

    public void addTo(Report report) {
        for (Entry entry : entries) {
            Step cached = entry.cached();
            report.frame(
                    entry.time(),
                    entry.vertices(),
                    () -> cached != null ? Report.Frame.of(cached) : FrameFile.read(file(entry)));
        }
    }

    private void flush() throws IOException {
        writeUnwritten(false);
        writeList();
    }

    private void writeList() throws IOException {
        List<PvdFile.Entry> listing = new ArrayList<>();
        for (Entry entry : entries) {
            if (!unwritten.containsKey(entry.step())) {
                listing.add(new PvdFile.Entry(entry.time(), FrameFile.name(entry.step())));
            }
        }
        try {
            if (!listing.isEmpty()) {
                PvdFile.write(folder.resolve(LIST), listing);
            }
        } catch (IOException e) {
            throw FileFaults.cannot("write", folder.resolve(LIST), e);
        }
    }

    private Path file(Entry entry) {
        return folder.resolve(FrameFile.name(entry.step()));
    }

    /** Waits for the writing. If that fails now, the run has been stopped by another fault already. */
    @Override
    public void close() {
        if (writing != null) {
            writing.exceptionally(fault -> null).join();
        }
    }
}
