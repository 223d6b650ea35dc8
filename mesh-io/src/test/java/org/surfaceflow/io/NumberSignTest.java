package org.surfaceflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@code #} inside a number is no comment. */
class NumberSignTest {
    /** Each has a Z for the last number of a line, where a comment would do no other harm. */
    private static final Map<String, String> TETRAHEDRA = Map.of(
            "obj", "v 0 0 0\nv 1.5 0 0\nv 0 1 0\nv 0 0 Z\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
            "off", "OFF\n4 4 0\n0 0 0\n1.5 0 0\n0 1 0\n0 0 Z\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n",
            "ply", Samples.PLY.replace("0 0 0 1\n", "0 0 0 Z\n"),
            "stl", Samples.STL.replace("0 0 1\n", "0 0 Z\n"),
            "2.msh", Samples.MSH_2.replace("0 0 0 1\n", "0 0 0 Z\n"),
            "4.msh", Samples.MSH_4.replace("0 0 1 0.5", "0 0 Z\n0.5"));

    @TempDir
    Path folder;

    private double volume(String extension, String text) throws IOException {
        return MeshFiles.read(Files.writeString(folder.resolve("mesh." + extension), text))
                .volume();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.#QNAN0", "-1.#IND", "1.#INF00e+000", "1.#J", "1#5", "1#.5", "1.2#5"})
    void aCoordinateThatHoldsOneIsRefusedWithItsLine(String number) {
        TETRAHEDRA.forEach((extension, text) -> {
            MeshFileException refusal =
                    assertThrows(MeshFileException.class, () -> volume(extension, text.replace("Z", number)));
            assertThat(refusal.reason()).contains("a finite number", number);
            assertThat(refusal.line())
                    .hasValue(text.substring(0, text.indexOf('Z')).lines().count());
        });
    }

    @Test
    void anIndexThatHoldsOneIsRefused() {
        String text = TETRAHEDRA.get("obj").replace("Z", "1").replace("2 3 4", "2 3 4#1");
        assertThat(assertThrows(MeshFileException.class, () -> volume("obj", text)))
                .hasMessageContainingAll("line 8", "4#1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1#", "1#top", "1.0#top \\", "1.# top", "1 #5"})
    void aCommentMayTouchANumber(String ending) throws IOException {
        for (Map.Entry<String, String> file : TETRAHEDRA.entrySet()) {
            assertThat(volume(file.getKey(), file.getValue().replace("Z", ending)))
                    .isEqualTo(Samples.VOLUME);
        }
    }

    @Test
    void aNormalNeedNotBeANumber() throws IOException {
        assertThat(volume("ply", Samples.PLY.replace("nan", "-1.#IND00"))).isEqualTo(Samples.VOLUME);
        assertThat(volume("stl", Samples.STL.replace("nan", "1.#QNAN0"))).isEqualTo(Samples.VOLUME);
    }
}
