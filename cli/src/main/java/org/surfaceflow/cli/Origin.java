package org.surfaceflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.surfaceflow.io.MeshFormat;

/**
 * The settings of a run that only the command line knows. They travel in a checkpoint's notes.
 *
 * @param frames about how many frames to keep, or −1 to choose by the mesh's size
 * @param fingerprint see {@link Request}
 */
record Origin(
        String input,
        Optional<Path> reference,
        MeshFormat format,
        List<String> repairs,
        List<Path> pluginFolders,
        int frames,
        double checkpointSeconds,
        String fingerprint) {

    Map<String, String> toNotes() {
        Map<String, String> notes = new LinkedHashMap<>();
        notes.put("input", input);
        reference.ifPresent(file -> notes.put("reference", file.toString()));
        notes.put("format", format.extension());
        notes.put("fingerprint", fingerprint);
        notes.put("frames", Integer.toString(frames));
        notes.put("checkpointSeconds", Double.toString(checkpointSeconds));
        for (int i = 0; i < repairs.size(); i++) {
            notes.put("repair" + i, repairs.get(i));
        }
        for (int i = 0; i < pluginFolders.size(); i++) {
            notes.put("plugins" + i, pluginFolders.get(i).toAbsolutePath().toString());
        }
        return notes;
    }

    /** A checkpoint that a Java program wrote has none of our notes, and gets the defaults. */
    static Origin fromNotes(Map<String, String> notes) {
        return new Origin(
                notes.getOrDefault("input", "a checkpoint"),
                Optional.ofNullable(notes.get("reference")).map(Path::of),
                formatIn(notes).orElse(MeshFormat.OBJ),
                numbered(notes, "repair"),
                numbered(notes, "plugins").stream().map(Path::of).toList(),
                Integer.parseInt(notes.getOrDefault("frames", "-1")),
                Double.parseDouble(notes.getOrDefault("checkpointSeconds", "60")),
                notes.getOrDefault("fingerprint", ""));
    }

    static Optional<MeshFormat> formatIn(Map<String, String> notes) {
        return MeshFormat.forExtension(notes.getOrDefault("format", ""));
    }

    Origin with(List<Path> otherPluginFolders, double otherCheckpointSeconds) {
        return new Origin(
                input, reference, format, repairs, otherPluginFolders, frames, otherCheckpointSeconds, fingerprint);
    }

    private static List<String> numbered(Map<String, String> notes, String name) {
        List<String> values = new ArrayList<>();
        for (String value; (value = notes.get(name + values.size())) != null; ) {
            values.add(value);
        }
        return values;
    }
}
