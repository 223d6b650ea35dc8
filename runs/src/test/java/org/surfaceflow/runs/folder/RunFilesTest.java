package org.surfaceflow.runs.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.report.page.Json;

class RunFilesTest {
    @Test
    void aSummaryReadsBackByPathsUnlessItIsCutOff(@TempDir Path folder) throws IOException {
        String letters = new String(IntStream.range(0, 300).toArray(), 0, 300) + "🙂";
        String text = Json.document(Map.of("a", Map.of("b", List.of(letters, 0.1))));
        Path file = Files.writeString(folder.resolve("file.json"), text);
        assertThat(RunFiles.readFields(file)).isEqualTo(Map.of("a/b/0", letters, "a/b/1", "0.1"));

        Files.writeString(file, text.substring(0, text.length() - 3));
        assertThat(RunFiles.readFields(file)).isEmpty();
    }
}
