package org.surfaceflow.runs.frames;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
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
    /** In place of a number of frames: as many as suit the mesh's size. Checkpoints store it. */
    public static final int AUTOMATIC = -1;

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
    private final BackgroundWriter writer;
    private final Map<Integer, Step> unwritten = new TreeMap<>();
    private int stride;

    /** Takes the folder's frames back to the moment of a checkpoint with these notes. */
    public FrameSeries(Path folder, int wanted, Map<String, String> notes, boolean threaded) throws IOException {
        writer = new BackgroundWriter(threaded);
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
        stride *= 2;
        List<Entry> dropped =
                entries.stream().filter(entry -> entry.step() % stride != 0).toList();
        entries.removeAll(dropped);
        dropped.forEach(entry -> unwritten.remove(entry.step()));
        List<PvdFile.Entry> listing = listing();
        writer.submit(() -> {
            if (!listing.isEmpty()) {
                writeList(listing);
            }
            for (Entry entry : dropped) {
                Files.deleteIfExists(file(entry));
            }
        });
    }

    private void add(Step step) throws IOException {
        boolean small = step.vertexCount() <= CACHED_VERTICES && entries.size() < 2 * USUAL_COUNT;
        Entry entry = new Entry(step.number(), step.time(), step.vertexCount(), small ? step : null);
        entries.removeIf(other -> other.step() == entry.step());
        entries.add(entry);
        unwritten.put(entry.step(), step);
        if (!small) {
            submitUnwritten();
        }
    }

    /** Small frames wait for the next checkpoint, since most are dropped again before it. */
    private void submitUnwritten() throws IOException {
        for (Step step : unwritten.values()) {
            writer.submit(() -> {
                Files.createDirectories(folder.resolve(FrameFile.FOLDER));
                FrameFile.write(folder.resolve(FrameFile.name(step.number())), step);
            });
        }
        unwritten.clear();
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
        submitUnwritten();
        writer.await();
        if (!entries.isEmpty()) {
            writeList(listing());
        }
    }

    private List<PvdFile.Entry> listing() {
        return entries.stream()
                .filter(entry -> !unwritten.containsKey(entry.step()))
                .map(entry -> new PvdFile.Entry(entry.time(), FrameFile.name(entry.step())))
                .toList();
    }

    private void writeList(List<PvdFile.Entry> listing) throws IOException {
        Path file = folder.resolve(LIST);
        try {
            PvdFile.write(file, listing);
        } catch (IOException e) {
            throw FileFaults.cannot("write", file, e);
        }
    }

    private Path file(Entry entry) {
        return folder.resolve(FrameFile.name(entry.step()));
    }

    @Override
    public void close() {
        writer.close();
    }
}
