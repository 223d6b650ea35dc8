package org.surfaceflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.surfaceflow.files.Draft;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.io.MeshFormat;

/**
 * The folder of one run. It knows which files are a run's own, and touches no others.
 *
 * @param inputs the files that the run reads, which must survive it
 * @param force whether an earlier run may be replaced
 */
record RunFolder(Path path, MeshFormat format, List<Path> inputs, boolean force, CheckpointStore checkpoints) {
    static final String SERIES = "surface.pvd";
    static final String HISTORY = "history.csv";
    static final String SUMMARY = "summary.json";

    Path report() {
        return path.resolve("report.html");
    }

    Path history() {
        return path.resolve(HISTORY);
    }

    Path summary() {
        return path.resolve(SUMMARY);
    }

    Path finalMesh() {
        return finalMesh(format);
    }

    private Path finalMesh(MeshFormat chosen) {
        return path.resolve("final." + chosen.extension());
    }

    /** Says how to go on with a run that was stopped from outside. */
    String howToGoOn() {
        String quoted = path.toString().matches("[\\w./:\\\\-]+") ? path.toString() : '"' + path.toString() + '"';
        return checkpoints.isEmpty()
                ? "start the run again with --force"
                : "go on from the last checkpoint with: surfaceflow resume " + quoted;
    }

    /** Refuses a folder that cannot take the run, and changes nothing. */
    void requireAvailable() {
        filesToReplace();
    }

    /** Makes the folder and locks it, and removes the earlier run from it. */
    FolderLock claim(Consumer<String> warn) {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            FolderLock lock = FolderLock.acquire(path, warn);
            try {
                for (Path file : filesToReplace()) {
                    Files.deleteIfExists(file);
                }
                if (force) {
                    removeDrafts();
                }
                return lock;
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("use the folder", path, e));
        }
    }

    /** Removes the half-written files of a run that was killed. The caller holds the lock. */
    void removeDrafts() {
        try (Stream<Path> files = Files.list(path)) {
            for (Path file : files.filter(RunFolder::isDraft).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("use the folder", path, e));
        }
    }

    private static boolean isDraft(Path file) {
        return Draft.isDraft(file, "checkpoint-next\\.bin|summary\\.json|surface\\.pvd");
    }

    private List<Path> filesToReplace() {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException("--out: " + path + " is a file, not a folder");
        }
        List<Path> earlier = new ArrayList<>();
        for (Path file : ownFiles()) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !earlier.contains(file)) {
                requireReplaceable(file);
                earlier.add(file);
            }
        }
        if (!earlier.isEmpty() && !force) {
            String names = earlier.stream()
                    .limit(4)
                    .map(file -> String.valueOf(file.getFileName()))
                    .collect(Collectors.joining(", "));
            throw new BadInputException(path + " already holds a run (" + names
                    + "); choose another --out, 'resume' it, or replace it with --force");
        }
        return earlier;
    }

    /** A final mesh in a third format is the user's conversion, not ours. */
    private List<Path> ownFiles() {
        MeshFormat earlierFormat = earlierFormat().orElse(format);
        // The checkpoints go first, so that a run which is killed meanwhile leaves none without its files.
        List<Path> files = new ArrayList<>(checkpoints.files());
        files.addAll(List.of(history(), finalMesh(), finalMesh(earlierFormat), report(), path.resolve(SERIES)));
        files.add(summary());
        try {
            files.addAll(FrameFile.present(path));
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("use the folder", path, e));
        }
        return files;
    }

    /** A run that was killed has no summary. */
    private Optional<MeshFormat> earlierFormat() {
        Optional<MeshFormat> named =
                MeshFormat.forExtension(SummaryFile.readFields(summary()).getOrDefault("settings/format", ""));
        return named.or(() -> Origin.formatIn(checkpoints.notes()));
    }

    private void requireReplaceable(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException("--out: " + file + " is a folder, and a run needs its name for a file");
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.exists(file) && Files.isSameFile(input, file)) {
                    throw new BadInputException(
                            input + " belongs to the run in " + path + " and would be lost; choose another --out");
                }
            }
        } catch (IOException e) {
            throw new BadInputException(FileFaults.cannot("use the folder", path, e));
        }
    }
}
