package org.surfaceflow.runs.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.io.output.PvdFile;
import org.surfaceflow.report.Report;
import org.surfaceflow.report.page.FrameSpacing;
import org.surfaceflow.simulation.Step;

/** The frames of a run, and its bodies at their times. {@link FrameSpacing} chooses them. */
public final class FrameSeries implements AutoCloseable {
    /** The file that lists the frames for ParaView. */
    public static final String LIST = "surface.pvd";

    private static final int USUAL_COUNT = 50;
    /** Unless the user asks for more, the frames have about this many vertices in all, a gigabyte. */
    private static final int VERTEX_BUDGET = 10_000_000;
    /** Frames this small stay in memory for the report. */
    private static final int CACHED_VERTICES = 20_000;

    /**
     * A frame, whose file may be missing: then it still takes part in the spacing, so that a resumed run chooses the frames
     * of one left alone.
     */
    private record Entry(
            int step,
            double time,
            int vertices,
            double distance,
            boolean hasFile,
            @Nullable Step cached) {}

    private final Path folder;
    private final int wanted;
    private final List<Entry> entries = new ArrayList<>();
    private final boolean threaded;
    private final Map<Integer, Step> unwritten = new TreeMap<>();
    private final BodyTable bodies;
    private boolean hasFrameTimes;
    private @Nullable CompletableFuture<Void> writing;

    /** Takes the folder's frames back to the moment of a checkpoint with these notes. A negative count is automatic. */
    public FrameSeries(Path folder, int wanted, Map<String, String> notes, boolean threaded, Consumer<String> warn)
            throws IOException {
        this.threaded = threaded;
        this.folder = folder;
        this.wanted = wanted;
        bodies = new BodyTable(folder, notes, warn);
        hasFrameTimes = notes.containsKey("frameTimes");
        for (String line : notes.getOrDefault("frameList", "").lines().toList()) {
            String[] words = line.split(" ", -1);
            int step = Integer.parseInt(words[0]);
            double distance = Double.parseDouble(words[3]);
            boolean hasFile = Files.exists(folder.resolve(FrameFile.name(step)));
            entries.add(
                    new Entry(step, Double.parseDouble(words[1]), Integer.parseInt(words[2]), distance, hasFile, null));
        }
        List<Path> strays = new ArrayList<>(FrameFile.present(folder));
        entries.forEach(entry -> strays.remove(file(entry)));
        for (Path stray : strays) {
            Files.delete(stray);
        }
    }

    public void offer(Step step) throws IOException {
        hasFrameTimes |= step.isAtFrameTime();
        if (!FrameSpacing.isNewTime(step) || hasFrameTimes != step.isAtFrameTime()) {
            return;
        }
        Entry entry = entryFor(step);
        if (!hasFrameTimes) {
            int count = wanted > 0 ? wanted : Math.max(4, Math.min(USUAL_COUNT, VERTEX_BUDGET / step.vertexCount()));
            List<Entry> offered =
                    Stream.concat(entries.stream(), Stream.of(entry)).toList();
            List<Entry> kept = FrameSpacing.thinned(offered, Entry::distance, step, count);
            BitSet steps = new BitSet();
            kept.forEach(other -> steps.set(other.step()));
            dropAllBut(steps);
            if (!steps.get(entry.step())) {
                return;
            }
        }
        add(entry, step);
    }

    private Entry entryFor(Step step) {
        boolean small = step.vertexCount() <= CACHED_VERTICES && entries.size() < 2 * USUAL_COUNT;
        return new Entry(
                step.number(),
                step.time(),
                step.vertexCount(),
                step.distanceMoved(),
                wanted != 0,
                small && wanted != 0 ? step : null);
    }

    private void dropAllBut(BitSet steps) throws IOException {
        Predicate<Entry> isDropped = entry -> !steps.get(entry.step());
        List<Entry> dropped = entries.stream().filter(isDropped).toList();
        entries.removeIf(isDropped);
        dropped.forEach(entry -> bodies.remove(entry.time()));
        List<Entry> written = dropped.stream()
                .filter(entry -> entry.hasFile() && unwritten.remove(entry.step()) == null)
                .toList();
        if (!written.isEmpty()) {
            awaitWriting();
            // The list must never name a file that is gone.
            writeList();
            for (Entry entry : written) {
                Files.deleteIfExists(file(entry));
            }
        }
    }

    private void add(Entry entry, Step step) {
        if (!entries.isEmpty() && entries.get(entries.size() - 1).step() == entry.step()) {
            entries.remove(entries.size() - 1);
        }
        entries.add(entry);
        bodies.put(step);
        if (step.vertexCount() > CACHED_VERTICES || entries.size() > 2 * USUAL_COUNT) {
            bodies.measure();
        }
        if (entry.hasFile()) {
            unwritten.put(entry.step(), step);
            // Small frames wait for the next checkpoint, since most are dropped again before it.
            if (entry.cached() == null) {
                writeUnwritten(threaded);
            }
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
        entries.forEach(
                entry -> list.add(entry.step() + " " + entry.time() + " " + entry.vertices() + " " + entry.distance()));
        if (hasFrameTimes) {
            notes.put("frameTimes", "asked");
        }
        bodies.noteIn(notes);
        notes.put("frameList", list.toString());
    }

    /** Adds the run's last surface, whatever the spacing. */
    public void finish(Step last) throws IOException {
        if (entries.stream().noneMatch(entry -> last.equals(entry.cached()))) {
            add(entryFor(last), last);
            flush();
        }
    }

    public void addTo(Report report) {
        bodies.addTo(report);
        for (Entry entry : entries.stream().filter(Entry::hasFile).toList()) {
            Step cached = entry.cached();
            report.frame(
                    entry.time(),
                    entry.vertices(),
                    () -> cached != null ? Report.Frame.of(cached) : FrameFile.read(file(entry)));
        }
    }

    private void flush() throws IOException {
        if (threaded && unwritten.size() > 1) {
            // Half of them go to the other thread.
            List<Integer> steps = List.copyOf(unwritten.keySet());
            List<Step> own = steps.subList(0, steps.size() / 2).stream()
                    .map(unwritten::remove)
                    .toList();
            writeUnwritten(true);
            own.forEach(step -> FrameFile.write(folder, step));
        }
        writeUnwritten(false);
        writeList();
        bodies.write();
    }

    private void writeList() throws IOException {
        List<PvdFile.Entry> listing = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.hasFile() && !unwritten.containsKey(entry.step())) {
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
