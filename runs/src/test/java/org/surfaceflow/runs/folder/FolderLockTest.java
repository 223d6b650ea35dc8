package org.surfaceflow.runs.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    @TempDir
    Path scratch;

    @Test
    void aFileSystemWithoutLocksGetsAWarning() throws IOException {
        List<String> warnings = new ArrayList<>();
        FolderLock lock = FolderLock.acquire(scratch, warnings::add, channel -> {
            throw new IOException("No locks available");
        });
        try (lock) {
            assertThat(warnings).singleElement().asString().contains("No locks available", "without a lock");
            assertThatThrownBy(() -> FolderLock.acquire(scratch, warnings::add)).hasMessageContaining("another run");
        }
    }
}
