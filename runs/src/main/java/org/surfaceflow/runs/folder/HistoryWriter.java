package org.surfaceflow.runs.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.report.Report;
import org.surfaceflow.simulation.Step;

/** Writes history.csv. Each row goes out in one piece as it comes, so that the file can be followed. */
public final class HistoryWriter implements Closeable {
    private static final String HEADER =
            "step,kind,time,tau,area,volume,energy,multiplier,iterations,sigma_max,vertices,components";

    private final Path file;
    private final FileChannel channel;
    private final CRC32 checksum = new CRC32();
    private final List<Report.Row> rows = new ArrayList<>();
    private long length;

    /** Opens the file, and takes it back to the moment of a checkpoint with these notes. */
    public HistoryWriter(Path file, Map<String, String> notes, Consumer<String> warn) throws IOException {
        this.file = file;
        try {
            if (!adopt(notes) && Files.exists(file)) {
                Path aside = Files.createTempFile(file.toAbsolutePath().getParent(), "history-", ".csv");
                Files.write(aside, Files.readAllBytes(file));
                warn.accept(file + " has changed since the checkpoint; it is kept as " + aside.getFileName()
                        + ", and a new one starts here");
            }
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            channel.truncate(length).position(length);
        } catch (IOException e) {
            throw FileFaults.cannot("write", file, e);
        }
        if (length == 0) {
            writeLine(HEADER);
        }
    }

    private boolean adopt(Map<String, String> notes) throws IOException {
        int recorded = Integer.parseInt(notes.getOrDefault("historyBytes", "0"));
        if (recorded == 0 || !Files.exists(file) || Files.size(file) < recorded) {
            return false;
        }
        byte[] bytes = Files.readAllBytes(file);
        checksum.update(bytes, 0, recorded);
        if (!Long.toString(checksum.getValue()).equals(notes.get("historyChecksum"))) {
            checksum.reset();
            return false;
        }
        length = recorded;
        new String(bytes, 0, recorded, StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .map(Report.Row::parse)
                .forEach(rows::add);
        return true;
    }

    public void append(Step step) throws IOException {
        writeLine(step.number() + "," + step.kind().label() + "," + step.time() + "," + step.tau() + "," + step.area()
                + "," + step.volume() + "," + step.energy() + "," + step.multiplier() + "," + step.iterations() + ","
                + step.sigmaMax() + "," + step.vertexCount() + "," + step.componentCount());
        rows.add(Report.Row.of(step));
    }

    public List<Report.Row> rows() {
        return rows;
    }

    /** Puts the rows so far on the disk, and notes how far they go. */
    public void syncInto(Map<String, String> notes) throws IOException {
        try {
            channel.force(false);
        } catch (IOException e) {
            throw FileFaults.cannot("write", file, e);
        }
        notes.put("historyBytes", Long.toString(length));
        notes.put("historyChecksum", Long.toString(checksum.getValue()));
    }

    private void writeLine(String line) throws IOException {
        byte[] bytes = (line + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                channel.write(rest);
            }
        } catch (IOException e) {
            // A full disk must not leave half a row.
            if (channel.isOpen() && channel.size() > length) {
                channel.truncate(length);
            }
            throw FileFaults.cannot("write", file, e);
        }
        checksum.update(bytes);
        length += bytes.length;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** Counts a history's changes of the mesh; none if it cannot be read. */
    public static int meshChanges(Path file) {
        try {
            return Files.readString(file).split(",(remesh|surgery),", -1).length - 1;
        } catch (IOException unreadable) {
            return 0;
        }
    }

    /** Returns whether a history was begun and has nothing in it. */
    static boolean hasNoRows(Path file) throws IOException {
        return Files.isRegularFile(file)
                && Files.size(file) <= HEADER.length() + 1
                && (HEADER + "\n").startsWith(Files.readString(file, StandardCharsets.ISO_8859_1));
    }
}
