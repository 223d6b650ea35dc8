package org.surfaceflow.runs.folder;

import java.util.Map;
import java.util.TreeMap;
import org.surfaceflow.report.page.FrameSpacing;
import org.surfaceflow.simulation.Checkpoint;

/** Brings the notes of an older run folder up to date. Its other files have not changed their form. */
public final class NoteMigrations {
    private NoteMigrations() {}

    /** Returns a checkpoint's notes, in a map that may be changed. */
    public static Map<String, String> notesOf(Checkpoint checkpoint) {
        Map<String, String> notes = new TreeMap<>(checkpoint.notes());
        // With format version 1, frames were spaced by steps and have no distance moved. They all stay.
        notes.remove("frameStride");
        notes.computeIfPresent(
                "frameList", (key, list) -> list.replaceAll("(?m)^\\S+ \\S+ \\S+$", "$0 " + FrameSpacing.FIXED));
        return notes;
    }
}
