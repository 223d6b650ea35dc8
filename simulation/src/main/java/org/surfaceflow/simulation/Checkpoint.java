package org.surfaceflow.simulation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.files.Draft;
import org.surfaceflow.simulation.checkpoint.CheckpointFormat;

/**
 * All of a run's state between two steps. A run that {@linkplain Simulation#resume resumes} from it gives the same bits
 * as one left alone. Immutable; files written by one release open in every later one.
 */
public final class Checkpoint {
    private final Archive archive;

    Checkpoint(Archive archive) {
        this.archive = archive;
    }

    /**
     * Reads a file, and verifies its checksum.
     *
     * @throws IOException with the reason, if it is damaged or comes from a later release
     */
    public static Checkpoint read(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return new Checkpoint(CheckpointFormat.read(bytes, Files.size(file)));
        }
    }

    /** Writes a file, whole or not at all, and waits until it is on the disk. */
    public void write(Path file) throws IOException {
        try (Draft draft = Draft.withUniqueName(file)) {
            CheckpointFormat.write(archive, draft.bytes());
            draft.sync();
            draft.publish();
        }
    }

    /** Returns the time that the run had reached. */
    public double time() {
        return archive.section("step").number("time");
    }

    /** Returns the end that the run was given. */
    public End end() {
        double endTime = archive.number("endTime");
        return Double.isInfinite(endTime) ? End.equilibrium() : End.time(endTime);
    }

    /** Returns the flow's parameters that were in force, as text. */
    public Map<String, String> parameters() {
        return texts("parameters");
    }

    /** Returns the texts that the application has stored with the run. */
    public Map<String, String> notes() {
        return texts("notes");
    }

    /** Returns this checkpoint with more texts of the application's own. */
    public Checkpoint withNotes(Map<String, String> notes) {
        Archive copy = new Archive();
        archive.entries().forEach(copy::put);
        notes.forEach(copy.section("notes")::put);
        return new Checkpoint(copy);
    }

    private Map<String, String> texts(String section) {
        Map<String, String> texts = new LinkedHashMap<>();
        archive.section(section).entries().forEach((name, value) -> texts.put(name, value.toString()));
        return Collections.unmodifiableMap(texts);
    }

    Archive archive() {
        return archive;
    }
}
