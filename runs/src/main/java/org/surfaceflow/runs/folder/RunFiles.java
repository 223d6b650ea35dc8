package org.surfaceflow.runs.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.surfaceflow.files.Draft;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.report.json.Json;
import org.surfaceflow.runs.frames.FrameFile;
import org.surfaceflow.runs.frames.FrameSeries;
import org.surfaceflow.runs.input.BadInputException;

/** The files of one run. It knows which in the folder are a run's own, and touches no others. */
public record RunFiles(Path path, CheckpointStore checkpoints) {
    private static final String FIXED_DRAFTS = "checkpoint-next\\.bin|summary\\.json|surface\\.pvd";

    public RunFiles(Path path) {
        this(path, new CheckpointStore(path));
    }

    Path report() {
        return path.resolve("report.html");
    }

    Path history() {
        return path.resolve("history.csv");
    }

    public Path summary() {
        return path.resolve("summary.json");
    }

    Path finalMesh(MeshFormat format) {
        return path.resolve("final." + format.extension());
    }

    /** Returns whether a run was begun here, and killed before it had anything to lose. */
    public boolean holdsEmptyRun() throws IOException {
        return checkpoints.present().isEmpty() && HistoryWriter.hasNoRows(history());
    }

    /** Says how to go on with a run that was stopped from outside. */
    String howToGoOn() {
        return checkpoints.present().isEmpty()
                ? "start again, and have the earlier run replaced"
                : "resume the run in " + path;
    }

    /** Makes the folder and locks it, and removes the earlier run from it. */
    FolderLock claim(MeshFormat format, List<Path> inputs, Options options) {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            FolderLock lock = FolderLock.acquire(path, options::warn);
            try {
                for (Path file : filesToReplace(format, inputs, options.replace)) {
                    Files.deleteIfExists(file);
                }
                if (options.replace) {
                    removeDrafts();
                }
                return lock;
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw BadInputException.unusable(path, e);
        }
    }

    /** Removes the half-written files of a run that was killed. The caller holds the lock. */
    void removeDrafts() {
        try (Stream<Path> files = Files.list(path)) {
            for (Path file :
                    files.filter(file -> Draft.isDraft(file, FIXED_DRAFTS)).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw BadInputException.unusable(path, e);
        }
    }

    /** Returns the files of an earlier run, or refuses a folder that cannot take a new one. It changes nothing. */
    public List<Path> filesToReplace(MeshFormat format, List<Path> inputs, boolean replace) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file, not a folder; choose another output folder");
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
        if (!earlier.isEmpty() && !replace) {
            String names = earlier.stream()
                    .limit(4)
                    .map(file -> String.valueOf(file.getFileName()))
                    .collect(Collectors.joining(", "));
            throw new BadInputException(path + " already holds a run (" + names
                    + "); resume it, choose another output folder, or have the earlier run replaced");
        }
        return earlier;
    }

    /** A final mesh in a third format is the user's conversion, not ours. */
    private List<Path> ownFiles(MeshFormat format) throws IOException {
        // The checkpoints go first, so that a run which is killed meanwhile leaves none without its files.
        List<Path> files = new ArrayList<>(checkpoints.files());
        files.addAll(
                List.of(history(), finalMesh(format), finalMesh(earlierFormat().orElse(format)), report()));
        files.addAll(List.of(path.resolve(FrameSeries.LIST), summary()));
        files.addAll(FrameFile.present(path));
        return files;
    }

    /** A run that was killed has no summary. */
    private Optional<MeshFormat> earlierFormat() {
        return MeshFormat.forExtension(Json.readFields(summary()).getOrDefault("settings/format", ""))
                .or(() -> MeshFormat.forExtension(checkpoints.notes().getOrDefault("format", "")));
    }

    private void requireReplaceable(Path file, List<Path> inputs) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder, and a run needs its name for a file");
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.exists(file) && Files.isSameFile(input, file)) {
                throw new BadInputException(
                        input + " belongs to the run in " + path + " and would be lost; choose another output folder");
            }
        }
    }
}
