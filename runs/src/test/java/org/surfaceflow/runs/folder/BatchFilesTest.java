package org.surfaceflow.runs.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class BatchFilesTest {
    @Test
    void filesOfOneNameGetDistinctFolders() {
        assertThat(BatchFiles.folderNames(List.of("x/cell.obj", "y/cell.obj", "Cell.stl", "...obj")))
                .doesNotHaveDuplicates()
                .noneMatch(name -> name.startsWith("."));
    }
}
