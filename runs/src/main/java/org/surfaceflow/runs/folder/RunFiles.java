package org.surfaceflow.runs.folder;

import static org.surfaceflow.runs.input.BadInputException.require;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.files.Draft;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.input.BadInputException;

/** The files of one run. It knows which in the folder are a run's own, and touches no others. */
public final class RunFiles {
    static final String START_AGAIN = "start again, and " + Advice.REPLACE_RUN;

    private static final String FIXED_DRAFTS = "checkpoint-next\\.bin|summary\\.json|surface\\.pvd";

    public final Path path;
    public final Path history;
    public final Path summary;
    public final CheckpointStore checkpoints;
    final Path report;

    public RunFiles(Path path) {
        this.path = path;
        history = path.resolve("history.csv");
        summary = path.resolve("summary.json");
        report = path.resolve("report.html");
        checkpoints = new CheckpointStore(path);
    }

    Path finalMesh(MeshFormat format) {
        return path.resolve("final." + format.extension());
    }

    /** Returns a summary's plain values by paths such as {@code events/0/time}; none if it is missing or damaged. */
    public static Map<String, String> readFields(Path summary) {
        Map<String, String> fields = new HashMap<>();
        try (InputStream bytes = Files.newInputStream(summary);
                JsonParser json = new JsonFactory().createParser(bytes)) {
            while (json.nextToken() != null) {
                String pointer = json.getParsingContext().pathAsPointer().toString();
                if (json.currentToken().isScalarValue() && !pointer.isEmpty()) {
                    fields.put(pointer.substring(1), json.getText());
                }
            }
            return fields;
        } catch (IOException unreadable) {
            return Map.of();
        }
    }

    /** Says how to go on with a run that was stopped from outside. */
    public String howToGoOn() {
        String quoted = path.toString().matches("[\\w./:\\\\-]+") ? path.toString() : "\"" + path + "\"";
        return checkpoints.present().isEmpty() ? START_AGAIN : Advice.RESUME + " " + quoted;
    }

    /** Refuses a folder without a checkpoint, with advice that a new run will not refuse in turn. */
    public void requireCheckpoint() {
        if (checkpoints.present().isEmpty()) {
            boolean holdsResults = (Files.exists(history) || Files.exists(summary)) && !neverStepped();
            throw new BadInputException(
                    "there is no checkpoint in " + path + "; " + (holdsResults ? START_AGAIN : "start a run first"));
        }
    }

    /** A run that was stopped before its first checkpoint leaves an empty history, and nothing to lose. */
    private boolean neverStepped() {
        return checkpoints.present().isEmpty() && BadInputException.checking(() -> HistoryWriter.hasNoRows(history));
    }

    /** Makes a folder unless it is there, or a link to one is, and returns it. */
    public static Path makeFolder(Path folder) {
        try {
            return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        } catch (IOException e) {
            throw BadInputException.unusable(folder, e);
        }
    }

    /** Removes files, and if asked the drafts that a killed run left. The caller holds the lock. */
    public void remove(List<Path> files, boolean drafts) {
        try (DirectoryStream<Path> left =
                Files.newDirectoryStream(path, it -> drafts && Draft.isDraft(it, FIXED_DRAFTS))) {
            List<Path> all = new ArrayList<>(files);
            left.forEach(all::add);
            for (Path file : all) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw BadInputException.unusable(path, e);
        }
    }

    /** Returns the files of an earlier run, or refuses a folder that cannot take a new one. It changes nothing. */
    public List<Path> filesToReplace(MeshFormat format, List<Path> inputs, boolean replace) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file, not a folder; " + Advice.OTHER_FOLDER);
        }
        List<Path> earlier = new ArrayList<>();
        try {
            for (Path file : ownFiles(format)) {
                if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !earlier.contains(file)) {
                    requireReplaceable(file, inputs);
                    earlier.add(file);
                }
            }
        } catch (IOException e) {
            throw BadInputException.unusable(path, e);
        }
        if (!earlier.isEmpty() && !replace && !neverStepped()) {
            List<String> names =
                    earlier.stream().limit(4).map(it -> "" + it.getFileName()).toList();
            throw new BadInputException(path + " already holds a run (" + String.join(", ", names) + "); "
                    + (checkpoints.present().isEmpty() ? Advice.OTHER_FOLDER : "resume it, " + Advice.OTHER_FOLDER)
                    + ", or " + Advice.REPLACE_RUN);
        }
        return earlier;
    }

    /** A final mesh in a third format is the user's conversion, not ours. */
    private List<Path> ownFiles(MeshFormat format) throws IOException {
        // A run that was killed has no summary.
        MeshFormat earlier = MeshFormat.forExtension(readFields(summary).getOrDefault("settings/format", ""))
                .or(() -> MeshFormat.forExtension(Note.FORMAT.in(checkpoints.notes())))
                .orElse(format);
        // The checkpoints go first, so that a run which is killed meanwhile leaves none without its files.
        List<Path> files = new ArrayList<>(checkpoints.files);
        files.addAll(List.of(history, finalMesh(format), finalMesh(earlier), report));
        files.addAll(List.of(path.resolve(FrameSeries.LIST), summary));
        if (!BodyTable.isForeign(path.resolve(BodyTable.FILE))) {
            files.add(path.resolve(BodyTable.FILE));
        }
        files.addAll(FrameFile.present(path));
        return files;
    }

    private void requireReplaceable(Path file, List<Path> inputs) throws IOException {
        require(!Files.isDirectory(file), file + " is a folder, and a run needs its name for a file");
        for (Path input : inputs) {
            if (Files.exists(input) && Files.exists(file) && Files.isSameFile(input, file)) {
                throw new BadInputException(
                        input + " belongs to the run in " + path + " and would be lost; " + Advice.OTHER_FOLDER);
            }
        }
    }
}
