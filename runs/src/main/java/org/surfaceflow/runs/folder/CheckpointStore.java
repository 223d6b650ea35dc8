package org.surfaceflow.runs.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.surfaceflow.files.FileFaults;
import org.surfaceflow.files.Rename;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.simulation.Checkpoint;

/** The last two checkpoints of a folder. At every moment, at least one whole checkpoint is there. */
public final class CheckpointStore {
    final List<Path> files;
    private final Path latest;
    private final Path previous;
    private final Path next;
    private boolean latestIsDamaged;

    CheckpointStore(Path folder) {
        latest = folder.resolve("checkpoint.bin");
        previous = folder.resolve("checkpoint-previous.bin");
        next = folder.resolve("checkpoint-next.bin");
        files = List.of(next, previous, latest);
    }

    public List<Path> present() {
        return files.stream().filter(Files::exists).toList();
    }

    public void save(Checkpoint checkpoint) throws IOException {
        try {
            checkpoint.write(next);
            if (Files.exists(latest) && !latestIsDamaged) {
                Rename.replacing(latest, previous);
            }
            Rename.replacing(next, latest);
            latestIsDamaged = false;
        } catch (IOException e) {
            throw FileFaults.cannot("write", latest, e);
        }
    }

    /** Returns the notes of the newest checkpoint that can be read, or none. */
    Map<String, String> notes() {
        try {
            return load(warning -> {}).notes();
        } catch (BadInputException e) {
            return Map.of();
        }
    }

    /** Returns the newest checkpoint that can be read, and warns of any that it passes over. */
    public Checkpoint load(Consumer<String> warn) {
        List<String> faults = new ArrayList<>();
        for (Path file : List.of(latest, previous, next)) {
            if (Files.exists(file)) {
                try {
                    Checkpoint checkpoint = Checkpoint.read(file);
                    faults.forEach(fault -> warn.accept(fault + "; going on from " + file.getFileName()));
                    return checkpoint;
                } catch (IOException e) {
                    latestIsDamaged |= file.equals(latest);
                    faults.add(FileFaults.cannot("read", file, e).getMessage());
                }
            }
        }
        throw new BadInputException(String.join("; ", faults) + "; " + RunFiles.START_AGAIN);
    }
}
