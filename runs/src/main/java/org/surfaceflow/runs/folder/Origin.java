package org.surfaceflow.runs.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.frames.FrameSeries;

/**
 * What a run was made from, and how its folder is kept: all that its simulation does not know. It travels in a
 * checkpoint's notes. A checkpoint that was written without a run folder has no notes, and gets the defaults.
 */
public record Origin(Map<String, String> notes) {
    private static final String USUAL_CHECKPOINT_SECONDS = "60";

    public static Origin of(String input, MeshFormat format, int frames) {
        return new Origin(Map.of("input", input, "format", format.extension(), "frames", Integer.toString(frames)));
    }

    /** Adds what a recipe knows of the input. */
    public Origin with(Optional<Path> reference, List<String> repairs, String fingerprint) {
        Map<String, String> more = new TreeMap<>(notes);
        reference.ifPresent(file -> more.put("reference", file.toString()));
        putList(more, "repair", repairs);
        more.put("fingerprint", fingerprint);
        return new Origin(more);
    }

    /** Adds the choices that may change when the run is resumed. */
    Origin with(Options options) {
        Map<String, String> more = new TreeMap<>(notes);
        if (options.checkpointSeconds != null) {
            more.put("checkpointSeconds", options.checkpointSeconds.toString());
        }
        if (options.plugins != null) {
            putList(
                    more,
                    "plugins",
                    options.pluginFolders.stream().map(Path::toAbsolutePath).toList());
        }
        return new Origin(more);
    }

    String input() {
        return notes.getOrDefault("input", "a checkpoint");
    }

    Optional<String> reference() {
        return Optional.ofNullable(notes.get("reference"));
    }

    MeshFormat format() {
        return MeshFormat.forExtension(notes.getOrDefault("format", "")).orElse(MeshFormat.OBJ);
    }

    int frames() {
        return notes.containsKey("frames") ? Integer.parseInt(notes.get("frames")) : FrameSeries.AUTOMATIC;
    }

    double checkpointSeconds() {
        return Double.parseDouble(notes.getOrDefault("checkpointSeconds", USUAL_CHECKPOINT_SECONDS));
    }

    String fingerprint() {
        return notes.getOrDefault("fingerprint", "");
    }

    List<String> repairs() {
        return list(notes, "repair");
    }

    List<String> pluginFolders() {
        return list(notes, "plugins");
    }

    /** Returns the values whose keys are a prefix and 0, 1, 2 and so on. */
    public static List<String> list(Map<String, String> values, String prefix) {
        List<String> list = new ArrayList<>();
        for (String value; (value = values.get(prefix + list.size())) != null; ) {
            list.add(value);
        }
        return list;
    }

    private static void putList(Map<String, String> values, String prefix, List<?> list) {
        values.keySet().removeIf(key -> key.startsWith(prefix));
        for (int i = 0; i < list.size(); i++) {
            values.put(prefix + i, list.get(i).toString());
        }
    }
}
