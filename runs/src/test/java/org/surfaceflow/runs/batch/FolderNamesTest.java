package org.surfaceflow.runs.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FolderNamesTest {
    @Test
    void filesOfOneNameGetDistinctFolders() {
        assertThat(FolderNames.of(List.of("x/cell.obj", "y/cell.obj", "Cell.stl", "...obj")))
                .doesNotHaveDuplicates()
                .noneMatch(name -> name.startsWith("."));
    }
}
