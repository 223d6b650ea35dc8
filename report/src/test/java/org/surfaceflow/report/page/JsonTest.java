package org.surfaceflow.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void aScriptGetsSortedAsciiWithoutMarkupOrNaN() {
        assertThat(Json.forScript(Map.of("b", List.of(1, Double.NaN, true), "a", "</é")))
                .isEqualTo("{\"a\":\"\\u003C/\\u00E9\",\"b\":[1,null,true]}");
    }

    /** A tutorial searches a summary's lines with grep. */
    @Test
    void aDocumentHasAFieldToALineAndSpellsOutWhatIsNotFinite() {
        List<Object> items = List.of(Map.of("c", Double.NaN), Map.of(), List.of(), 1e-9);
        assertThat(Json.document(Map.of("a", "é<\"\\\n\u001b", "b", items))).isEqualTo("""
                {
                  "a": "é<\\"\\\\\\n\\u001B",
                  "b": [ {
                    "c": "NaN"
                  }, {}, [], 1.0E-9 ]
                }
                """);
    }
}
