package org.surfaceflow.report.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonTest {
    @Test
    void aScriptGetsSortedAsciiWithoutMarkupOrNaN() throws IOException {
        assertThat(Json.forScript(Map.of("b", List.of(1, Double.NaN, true), "a", "</é")))
                .isEqualTo("{\"a\":\"\\u003c/\\u00E9\",\"b\":[1,null,true]}");
    }

    @Test
    void aDocumentReadsBackByPathsUnlessItIsCutOff(@TempDir Path folder) throws IOException {
        String text = Json.document(Map.of("a", Map.of("b", List.of("é\"\n", 0.1))));
        Path file = Files.writeString(folder.resolve("file.json"), text);
        assertThat(Json.readFields(file)).isEqualTo(Map.of("a/b/0", "é\"\n", "a/b/1", "0.1"));

        Files.writeString(file, text.substring(0, text.length() - 3));
        assertThat(Json.readFields(file)).isEmpty();
    }
}
