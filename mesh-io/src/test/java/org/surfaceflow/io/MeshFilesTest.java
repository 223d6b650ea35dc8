package org.surfaceflow.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.surfaceflow.files.Draft;
import org.surfaceflow.geometry.InvalidMeshException;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;

class MeshFilesTest {
    private static final Surface CORNER = Surface.of(
            new double[] {0, 0, 0, 1.5, 0, 0, 0, 1, 0, 0, 0, 1}, new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});
    private static final String POINTS = "0.0 0.0 0.0\n1.5 0.0 0.0\n0.0 1.0 0.0\n0.0 0.0 1.0\n";
    private static final String OBJ_VERTICES = POINTS.replaceAll("(?m)^", "v ");
    private static final String OBJ_FACES = "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
    private static final String OFF_BODY = POINTS + "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";

    @TempDir
    Path folder;

    private static String clean(MeshFormat format) {
        return format == MeshFormat.OBJ ? OBJ_VERTICES + OBJ_FACES : "OFF\n4 4 6\n" + OFF_BODY;
    }

    private Surface read(MeshFormat format, byte[] bytes) throws IOException {
        return Samples.read(folder.resolve("mesh." + format), bytes);
    }

    private Surface read(MeshFormat format, String text) throws IOException {
        return read(format, text.getBytes(UTF_8));
    }

    private static void assertSameMesh(Surface expected, Surface actual) {
        assertArrayEquals(expected.positions(), actual.positions());
        assertThat(actual.connectivity()).isEqualTo(expected.connectivity());
    }

    @ParameterizedTest
    @EnumSource(names = {"OBJ", "OFF", "PLY", "MSH"})
    void roundTripsToTheLastBit(MeshFormat format) throws IOException {
        Random random = new Random(5);
        Surface torus = Shapes.parse("torus").surface();
        Path file = folder.resolve("torus." + format.extension());
        for (double scale : new double[] {1e-20, 1e-3, 1, 1e7, 1e22}) {
            Surface surface = torus.withPositions(Arrays.stream(torus.positions())
                    .map(x -> scale * x * (1 + 0.01 * random.nextDouble()))
                    .toArray());
            MeshFiles.write(surface, file);
            assertSameMesh(surface, MeshFiles.read(file));
        }
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"OBJ", "OFF"})
    void writesTheSameBytesInAnyLocale(MeshFormat format) throws IOException {
        Path file = folder.resolve("corner." + format.extension());
        Locale original = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            MeshFiles.write(CORNER, file);
        } finally {
            Locale.setDefault(original);
        }
        assertThat(Files.readString(file)).isEqualTo(clean(format));
    }

    @ParameterizedTest
    @EnumSource(names = {"OBJ", "OFF"})
    void readsFilesAsPeopleSaveThem(MeshFormat format) throws IOException {
        String text = clean(format);
        for (byte[] bytes : List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_16LE),
                text.getBytes(UTF_16),
                text.getBytes(UTF_16LE),
                text.getBytes(UTF_16BE),
                ("# café\n" + text).getBytes(ISO_8859_1))) {
            assertSameMesh(CORNER, read(format, bytes));
        }
        for (String variant : List.of(
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.replace("\n", " \n\n  "),
                text.replace("\n", "# C:\\meshes\\\n"),
                text.replace(" ", "\t"),
                text.replace(" ", " \\\r\n"),
                text.replace("1.5", "0.15D+01"),
                text.strip())) {
            assertSameMesh(CORNER, read(format, variant));
        }
    }

    @Test
    void readsEveryFormOfObjCorner() throws IOException {
        String faces =
                "vt 0 0\nvn 0 \\\n0 1\nusemtl a\\\nf 1/1 3/1 2/1\nf 1//1 2//1 4//1\nf -4/1/1 -1/1/1 -2/1/1\nf 2// 3// 4//";
        assertSameMesh(CORNER, read(MeshFormat.OBJ, OBJ_VERTICES.replace("\n", " 1 0 0\n") + faces));
        assertSameMesh(CORNER, read(MeshFormat.OBJ, OBJ_FACES + OBJ_VERTICES));
    }

    @Test
    void readsEveryFormOfOffHeader() throws IOException {
        for (String header : List.of("OFF 4 4 6\n", "OFF4 4 0\n", "4 4 0\n", "# made\nOFF\n# by\n4 4\n")) {
            assertSameMesh(CORNER, read(MeshFormat.OFF, header + OFF_BODY));
        }
        assertSameMesh(CORNER, read(MeshFormat.OFF, "COFF\n4 4 0\n" + OFF_BODY.replace("\n", " 255 0 0 255\n")));
    }

    @Test
    void triangulatesPolygons() throws IOException {
        String pyramid = "v 0 0 0;v 1 0 0;v 1 1 0;v 0 1 0;v 0 0 3;f 4 3 2 1;f 1 2 5;f 2 3 5;f 3 4 5;f 4 1 5";
        Surface surface = read(MeshFormat.OBJ, pyramid.replace(';', '\n'));
        assertThat(surface.triangleCount()).isEqualTo(6);
        assertThat(surface.volume()).isEqualTo(1);
    }

    @Test
    void turnsAnInsideOutFileOutwardAndKeepsItsCavity() throws IOException {
        String shell = "v -1 -1 -1;v -1 11 -1;v 11 -1 -1;v -1 -1 11;f 5 7 6;f 5 6 8;f 5 8 7;f 6 7 8";
        assertThat(read(MeshFormat.OBJ, clean(MeshFormat.OBJ) + shell.replace(';', '\n'))
                        .componentVolumes())
                .containsExactly(-0.25, 288);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                OBJ | v 0 0 0;v 1 nan 0                   | 2 | a finite number
                OBJ | v 1e999 0 0                         | 1 | a finite number
                OBJ | ;;v 1,5 0 0                         | 3 | decimal point
                OBJ | v 0 0;v 0 0 0                       | 1 | where a coordinate should be
                OBJ | v 0 0 0;f                           | 2 | at least 3 corners
                OBJ | v 0 0 0;f 0 1 1                     | 2 | counts vertices from 1
                OBJ | v 0 0 0;f 1 2 9;f 1 2 3             | 2 | vertex 9, but the file has only 1
                OBJ | v 0 0 0;f 1 1 -2                    | 2 | only 1 precede
                OBJ | f 1 2 99999999999999999999          | 1 | too large
                OBJ | f 1 2 x                             | 1 | a vertex number
                OBJ | <html>                              | 1 | an OBJ statement
                OBJ | g;surf 0 1 0 1                      | 2 | free-form
                OBJ | bzp 1 2 3 4                         | 1 | free-form
                OBJ | g;call part.obj                     | 2 | another file
                OFF | ;                                   | 1 | empty
                OFF | OFF                                 | 1 | ends before the numbers
                OFF | OFF BINARY                          | 1 | binary OFF
                OFF | 4OFF                                | 1 | 4OFF
                OFF | nOFF;4                              | 1 | three coordinates
                OFF | OFF4;-4 0                           | 2 | the number of faces
                OFF | ply                                 | 1 | the number of vertices
                OFF | OFF;50000000 4 0;0 0 0;             | 3 | after 1 of its 50000000 vertices
                OFF | OFF;2000000000 4 0;0 0 0;           | 2 | the limit is 60000000
                OFF | OFF;4 20000001 0;0 0 0;             | 2 | the limit is 20000000
                OFF | OFF;1 1 0;0 0 0;3 0 0 1             | 4 | count from 0
                OFF | OFF;1 1 0;0 0 0;0                   | 4 | at least 3 corners
                OFF | OFF;1 1 0;0 0 0;3 0 0 0;3 0 0 0     | 5 | goes on after the 1 faces
                """)
    void refusesWithTheLineAndTheCause(MeshFormat format, String text, long line, String cause) {
        for (String lineBreak : List.of("\n", "\r\n", "\r")) {
            MeshFileException refusal =
                    assertThrows(MeshFileException.class, () -> read(format, text.replace(";", lineBreak)));
            assertThat(refusal.line()).hasValue(line);
            assertThat(refusal.reason()).contains(cause);
            assertThat(refusal).hasMessageStartingWith(refusal.file() + ", line " + line + ": ");
        }
    }

    @Test
    void refusesAnOpenMeshWithItsProblems() {
        assertThat(assertThrows(MeshFileException.class, () -> read(MeshFormat.OBJ, OBJ_VERTICES + "f 1 2 3 4")))
                .hasMessageContainingAll("mesh.OBJ", "4 open edges")
                .hasCauseInstanceOf(InvalidMeshException.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"OBJ", "OFF"})
    void aDamagedFileLoadsOrGetsOurOwnException(MeshFormat format) throws IOException {
        Random random = new Random(6);
        byte[] likely = "0123456789 \n\r\\/#-+.efv".getBytes(UTF_8);
        for (int trial = 0; trial < 1000; trial++) {
            byte[] bytes = clean(format).getBytes(UTF_8);
            bytes[random.nextInt(bytes.length)] = likely[random.nextInt(likely.length)];
            if (trial % 2 == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                Surface surface = read(format, Arrays.copyOf(bytes, bytes.length - trial % 5 * random.nextInt(10)));
                assertThat(surface.triangleCount()).isGreaterThanOrEqualTo(2);
            } catch (MeshFileException refusal) {
                assertThat(refusal.reason()).isNotBlank();
            }
        }
    }

    @Test
    void namesFaultsOfThePath() {
        assertThatIOException()
                .isThrownBy(() -> MeshFiles.read(folder.resolve("absent.obj")))
                .withMessageEndingWith("absent.obj: cannot read: no such file or folder");
        assertThatIOException()
                .isThrownBy(() -> MeshFiles.write(CORNER, folder.resolve("absent/mesh.obj")))
                .withMessageEndingWith("cannot write: no such file or folder");
        assertThatIOException()
                .isThrownBy(() -> MeshFiles.write(CORNER, folder.resolve("mesh.doc")))
                .withMessageContaining(".obj, .off");
        assertThat(MeshFormat.forExtension(".Off")).contains(MeshFormat.OFF);
    }

    @Test
    void aFailedWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("mesh.obj"), "earlier");
        assertThatIOException()
                .isThrownBy(() -> {
                    try (Draft draft = Draft.withUniqueName(file)) {
                        draft.bytes().write('v');
                        draft.sync();
                        throw new IOException("disk full");
                    }
                })
                .withMessage("disk full");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("mesh.obj");
    }
}
