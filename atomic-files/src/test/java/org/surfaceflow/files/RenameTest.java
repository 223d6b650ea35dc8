package org.surfaceflow.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenameTest {
    private final IOException denied = new AccessDeniedException("a");

    private static void renameDespite(Queue<IOException> faults) throws IOException {
        Rename.retry(
                () -> {
                    if (!faults.isEmpty()) {
                        throw faults.remove();
                    }
                },
                4);
    }

    @Test
    void replacesTheDestination(@TempDir Path folder) throws IOException {
        Path destination = Files.writeString(folder.resolve("file"), "old");
        Rename.replacing(Files.writeString(folder.resolve("draft"), "new"), destination);
        assertThat(destination).hasContent("new");
        assertThat(folder.resolve("draft")).doesNotExist();
    }

    @Test
    void waitsOutTheDenialsOfWindows() throws IOException {
        IOException inUse = new FileSystemException("a", "b", "it is being used by another process");
        Queue<IOException> faults = new ArrayDeque<>(List.of(denied, inUse, denied));
        renameDespite(faults);
        assertThat(faults).isEmpty();
    }

    @Test
    void givesUpOnADenialThatLasts() {
        assertThatThrownBy(() -> renameDespite(new ArrayDeque<>(Collections.nCopies(4, denied))))
                .isSameAs(denied);
    }

    @Test
    void doesNotWaitForAMissingFile() {
        IOException missing = new NoSuchFileException("a");
        assertThatThrownBy(() -> renameDespite(new ArrayDeque<>(List.of(missing))))
                .isSameAs(missing);
    }
}
