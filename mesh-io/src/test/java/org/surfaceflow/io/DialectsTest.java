package org.surfaceflow.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.Samples.Sample;

/** Reads PLY, STL and MSH as other programs write them, and as they arrive damaged. */
class DialectsTest {
    private static final String ALL = "org.surfaceflow.io.Samples#all";

    @TempDir
    Path folder;

    private Surface read(String extension, byte[] bytes) throws IOException {
        return Samples.read(folder.resolve("mesh." + extension), bytes);
    }

    private Surface read(String extension, String text) throws IOException {
        return read(extension, text.getBytes(UTF_8));
    }

    private MeshFileException refusal(String extension, byte[] bytes) {
        return assertThrows(MeshFileException.class, () -> read(extension, bytes));
    }

    private static void assertIsTheTetrahedron(Surface surface) {
        assertEquals(4, surface.vertexCount());
        assertEquals(4, surface.triangleCount());
        assertEquals(Samples.VOLUME, surface.volume(), 1e-15);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void readsEachDialect(Sample sample) throws IOException {
        assertIsTheTetrahedron(read(sample.extension(), sample.bytes()));
    }

    @ParameterizedTest
    @MethodSource("org.surfaceflow.io.Samples#texts")
    void readsFilesAsPeopleSaveThem(Sample sample) throws IOException {
        String text = new String(sample.bytes(), UTF_8);
        for (byte[] bytes : List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_16LE),
                text.getBytes(UTF_16),
                text.getBytes(UTF_16LE),
                text.getBytes(UTF_16BE))) {
            assertIsTheTetrahedron(read(sample.extension(), bytes));
        }
        for (String variant : List.of(
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                "\n" + text.replace("\n", " \n\n  "),
                text.replace(" ", "\t"),
                text.replace("1.5", "0.15D+01"),
                text.toUpperCase(Locale.ROOT),
                text.strip())) {
            assertIsTheTetrahedron(read(sample.extension().toUpperCase(Locale.ROOT), variant));
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aLatin1NoBreakSpaceIsABlankInTheHeaderOfABinaryFile(Sample sample) throws IOException {
        String bytes = new String(sample.bytes(), ISO_8859_1);
        if (bytes.contains("format binary_") || bytes.contains(" 1 8")) {
            bytes = bytes.replace("element vertex ", "element\u00a0vertex\u00a0")
                    .replace(" 1 8", " 1\u00a08");
        }
        assertIsTheTetrahedron(read(sample.extension(), bytes.getBytes(ISO_8859_1)));
    }

    @Test
    void theByteOfALatin1NoBreakSpaceSplitsNothingInATextFile() throws IOException {
        assertIsTheTetrahedron(read("ply", Samples.PLY.replace("end_header", "element \u00e0b 0\nend_header")));
        byte[] thousands = Samples.MSH_2.replace("1.5", "1\u00a0500").getBytes(ISO_8859_1);
        assertThat(refusal("msh", thousands)).hasMessageContaining("a finite number");
    }

    @Test
    void readsEverySolidOfAnStlFile() throws IOException {
        String second = Samples.STL.replace("vertex 0", "vertex 5").replace("vertex 1.5", "vertex 8");
        assertThat(read("stl", Samples.STL + second).componentVolumes()).containsExactly(0.25, 0.5);
    }

    @Test
    void closesRoundOffCracksInAnStlFile() throws IOException {
        assertEquals(
                4,
                read("stl", Samples.STL.replaceFirst("vertex 0 0 1", "vertex 1e-12 0 1"))
                        .vertexCount());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "5;1 0 0 0;2 .2 .2 .2;3 1.5 0 0;4 0 1 0;5 0 0 1;$EndNodes;$Elements;4;"
                        + "1 4 0 2 3 4 5;2 4 0 1 2 4 5;3 4 0 1 3 2 5;4 4 0 1 3 4 2",
                "10;1 0 0 0;2 1.5 0 0;3 0 1 0;4 0 0 1;5 .75 0 0;6 .75 .5 0;7 0 .5 0;8 0 0 .5;9 0 .5 .5;10 .75 0 .5;"
                        + "$EndNodes;$Elements;4;1 9 0 1 3 2 7 6 5;2 9 0 1 2 4 5 10 8;3 9 0 2 3 4 6 9 10;4 9 0 3 1 4 7 8 9"
            })
    void innerAndMidEdgeNodesAreNoRepair(String body) throws IOException {
        String text = "$MeshFormat;2.2 0 8;$EndMeshFormat;$Nodes;" + body + ";$EndElements";
        MeshInspection mesh = MeshFiles.inspect(Files.writeString(folder.resolve("mesh.msh"), text.replace(';', '\n')));
        assertThat(mesh.repairs()).isEmpty();
        assertThat(mesh.vertexCount()).isEqualTo(4);
        assertThat(mesh.requireSurface().componentVolumes()).containsExactly(0.25);
    }

    @Test
    void readsACellThatIsInTwoPhysicalGroupsAndABodyThatHasNoCells() throws IOException {
        String text = "$MeshFormat;2.2 0 8;$EndMeshFormat;$Nodes;8;1 0 0 0;2 1.5 0 0;3 0 1 0;4 0 0 1;"
                + "5 5 0 0;6 8 0 0;7 5 1 0;8 5 0 1;$EndNodes;$Elements;6;1 4 1 1 1 2 3 4;2 4 1 2 1 2 3 4;"
                + "3 2 0 5 7 6;4 2 0 5 6 8;5 2 0 5 8 7;6 2 0 6 7 8;$EndElements";
        assertThat(read("msh", text.replace(';', '\n')).componentVolumes()).containsExactly(0.25, 0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ply | 1.5 0 0 0       | 1,5 0 0 0          | 18 | decimal point
            ply | 1.5 0 0 0       | 1.5 0 0            | 18 | the line ends
            ply | 1.5 0 0 0       | 1 1.5 0 0 0        | 18 | the end of the line
            ply | 3 1 2 3         | 3 1 2 4            | 24 | count from 0
            ply | 3 1 2 3         | 2000000000 1 2 3   | 24 | the limit is 20000000
            ply | vertex 4        | vertex 4000000000  | 4  | the limit is 60000000
            ply | float z         | float w            | 4  | x, y and z
            ply | float z         | real z             | 8  | a type
            ply | edge 1          | edge 9000000000000 | 25 | cut off
            ply | edge 1          | edge 0             | 25 | goes on
            stl | 1.5             | 1,5                | 6  | decimal point
            stl | 1.5             | inf                | 6  | a finite number
            stl | endsolid        | ''                 | 30 | cut off
            msh | 2.2 0           | 4 0                | 2  | version 2.2 or 4.1
            msh | 2 1.5           | 70 1.5             | 11 | defined twice
            msh | 70 1 2          | 70 1 3             | 19 | node 3
            msh | 1 15            | 1 140              | 17 | type 140
            msh | $EndPhysicalNames | ''               | 4  | cut off
            """)
    void refusesWithTheLineAndTheCause(String extension, String from, String to, long line, String cause) {
        String text = Map.of("ply", Samples.PLY, "stl", Samples.STL, "msh", Samples.MSH_2)
                .get(extension);
        MeshFileException refusal = refusal(extension, text.replace(from, to).getBytes(UTF_8));
        assertThat(refusal.reason()).contains(cause);
        assertThat(refusal.line()).hasValue(line);
    }

    @Test
    void refusesCountsThatABinaryFileBelies() {
        assertThat(refusal("stl", Samples.binaryStl(19_000_000))).hasMessageContaining("after 4 of its 19000000");
        assertThat(refusal("stl", Samples.binaryStl(-1))).hasMessageContaining("the limit is 20000000");
        assertThat(refusal("stl", Samples.binaryStl(3))).hasMessageContaining("goes on after the 3 facets");
        ByteOrder order = ByteOrder.BIG_ENDIAN;
        assertThat(refusal("ply", Samples.binaryPly(order, "\n", 19_000_000))).hasMessageContaining("too short");
        assertThat(refusal("ply", Samples.binaryPly(order, "\n", 3))).hasMessageContaining("goes on");
        assertThat(refusal("ply", Samples.binaryPly(order, "\n", 0))).hasMessageContaining("point cloud");
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void refusesAFileThatIsCutOffAnywhere(Sample sample) {
        for (int length = 0; length < sample.bytes().length - 1; length++) {
            assertThat(refusal(sample.extension(), Arrays.copyOf(sample.bytes(), length))
                            .reason())
                    .isNotBlank();
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aDamagedFileLoadsOrGetsOurOwnException(Sample sample) throws IOException {
        Random random = new Random(7);
        byte[] likely = "0123456789 \n\r$#-.e\0\1\177".getBytes(UTF_8);
        for (int trial = 0; trial < 400; trial++) {
            byte[] bytes = sample.bytes().clone();
            for (int change = 0; change <= trial % 3; change++) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
            }
            try {
                assertThat(read(sample.extension(), bytes).volume())
                        .isPositive()
                        .isFinite();
            } catch (MeshFileException refusal) {
                assertThat(refusal.reason()).isNotBlank();
            }
        }
    }
}
