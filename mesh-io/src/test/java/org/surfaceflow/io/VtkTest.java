package org.surfaceflow.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.surfaceflow.io.Blocks.grid;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.VtkSamples.Layout;
import org.surfaceflow.io.VtkSamples.Storage;

class VtkTest {
    private static final Surface SAMPLE = VtkSamples.octahedron(new Random(1));
    private static final String LEGACY = VtkSamples.legacy(SAMPLE, true, false, true);
    private static final String XML = VtkSamples.xml(SAMPLE, layout(Storage.ASCII, 0));
    private static final String CUBE_POINTS = "0 0 0 1 0 0 1 1 0 0 1 0 0 0 1 1 0 1 1 1 1 0 1 1";

    @TempDir
    Path folder;

    private static Layout layout(Storage storage, int blockBytes) {
        return new Layout(false, storage, ByteOrder.LITTLE_ENDIAN, 8, blockBytes);
    }

    private Surface read(byte[] bytes) throws IOException {
        return Samples.read(folder.resolve("mesh.vtk"), bytes);
    }

    private Surface read(String file) throws IOException {
        return read(file.getBytes(ISO_8859_1));
    }

    private void assertRefused(String file, String reason) {
        assertThat(assertThrows(MeshFileException.class, () -> read(file))).hasMessageContaining(reason);
    }

    private static void assertSame(Surface expected, Surface actual) {
        assertArrayEquals(expected.positions(), actual.positions());
        assertEquals(expected.connectivity(), actual.connectivity());
    }

    private static String piece(String points, String connectivity, String offsets, String types) {
        return "<Piece NumberOfPoints='" + points.split(" ").length / 3 + "' NumberOfCells='" + types.split(" ").length
                + "'><Points><DataArray type='Float32'>" + points + "</DataArray></Points><Cells>"
                + "<DataArray type='Int64' Name='connectivity'>" + connectivity + "</DataArray>"
                + "<DataArray type='Int64' Name='offsets'>" + offsets + "</DataArray>"
                + "<DataArray type='UInt8' Name='types'>" + types + "</DataArray></Cells></Piece>";
    }

    @Test
    void everyLayoutReadsBackToTheLastBit() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 3; trial++) {
            Surface surface = VtkSamples.octahedron(random);
            for (String file : VtkSamples.all(surface)) {
                assertSame(surface, read(file));
            }
            MeshFiles.write(surface, folder.resolve("out.vtp"));
            assertSame(surface, MeshFiles.read(folder.resolve("out.vtp")));
        }
    }

    @Test
    void base64MayBeWrappedAnywhereAndItsFaultsKeepTheirLine() throws IOException {
        String file = VtkSamples.xml(SAMPLE, layout(Storage.INLINE_SEPARATE_HEADER, 37));
        for (int width = 1; width < 10; width++) {
            String piece = ".{" + width + "}";
            assertSame(
                    SAMPLE,
                    read(Pattern.compile("(?m)^[\\w+/=]+$")
                            .matcher(file)
                            .replaceAll(line -> line.group().replaceAll(piece, "$0\n"))));
        }
        int inPoints = file.indexOf('\n', file.indexOf("<Points>")) + 80;
        long line = file.substring(0, inPoints).lines().count();
        assertRefused(
                new StringBuilder(file).replace(inPoints, inPoints + 1, "!").toString(),
                "line " + line + ": the base64 data is damaged");
    }

    @Test
    void readsTextAsPeopleSaveIt() throws IOException {
        for (String clean : List.of(LEGACY, XML, VtkSamples.xml(SAMPLE, layout(Storage.APPENDED_BASE64, 16)))) {
            for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
                assertSame(SAMPLE, read(clean.getBytes(charset)));
                assertSame(SAMPLE, read(("\uFEFF" + clean.replace("\n", "\r\n")).getBytes(charset)));
            }
            assertSame(SAMPLE, read(clean.replace(' ', '\t').replace('\n', '\r')));
            assertSame(SAMPLE, read(clean.replace("\n", "\n\n")));
            assertSame(SAMPLE, read(clean.replace("title", "Gr\u00f6\u00dfe")));
            assertSame(SAMPLE, read(clean.replace("title", "")));
            assertSame(SAMPLE, read(clean.replace(' ', '\u00a0').getBytes(UTF_8)));
            assertSame(SAMPLE, read(clean.replaceAll("(\\.\\d{9,}) ", "$1D+00 ")));
        }
        assertRefused(LEGACY.replaceFirst("(\\d)\\.(\\d{9})", "$1,$2"), "line 14: '1,");
    }

    @ParameterizedTest
    @CsvSource({
        "0 1 2 3 4 5 6 7, 8, 12, 6",
        "4 5 6 7 0 1 2 3, 8, 12, 6",
        "0 1 3 2 4 5 7 6, 8, 11, 6",
        "0 1 2 4 5 6 0 3 2 4 7 6, 6 12, 13 13, 6",
        "0 1 2 2 4 5 6 6 0 2 3 4 6 7, 8 14, 12 13, 6",
        "0 1 2 3 6 0 1 5 4 6 0 3 7 4 6, 5 10 15, 14 14 14, 6",
        "0 1 3 4 1 2 3 6 1 4 5 6 3 4 6 7 1 3 4 6, 4 8 12 16 20, 10 10 10 10 10, 6",
        "0 1 3 4 2 2 5 5 6 7, 10, 24, 1",
        "0 1 3 4 5 6 7 0 1 2, 4 7 9 10, 10 5 3 1, 1",
    })
    void cellsOfEveryKindEncloseTheirVolume(String connectivity, String offsets, String types, int sixths)
            throws IOException {
        assertEquals(
                sixths / 6.0,
                read(grid(piece(CUBE_POINTS, connectivity, offsets, types))).volume(),
                1e-14);
    }

    @Test
    void trianglesOnTheMidEdgeNodesOfACellOnlyLabelIt() throws IOException {
        String points = "0 0 0 2 0 0 0 2 0 0 0 3 1 0 0 1 1 0 0 1 0 0 0 1.5 1 0 1.5 0 1 1.5";
        Surface surface = read(grid(piece(points, "0 1 2 3 4 5 6 7 8 9 0 6 4 0 4 7", "10 13 16", "24 5 5")));
        assertEquals(2, surface.volume(), 1e-14);
    }

    @Test
    void everyOtherTriangleOfAStripIsTurned() throws IOException {
        assertEquals(
                1,
                read(grid(piece("0 0 0 1 0 0 0 2 0 0 0 3", "0 2 1 3 0 2", "6", "6")))
                        .volume(),
                1e-14);
    }

    @Test
    void piecesOfAVolumeHaveNoWallBetweenThem() throws IOException {
        String above = "0 0 1 1 0 1 1 1 1 0 1 1 0 0 2 1 0 2 1 1 2 0 1 2";
        String cell = "0 1 2 3 4 5 6 7";
        Surface surface = read(grid(piece(CUBE_POINTS, cell, "8", "12") + piece(above, cell, "8", "12")));
        assertEquals(10, surface.area(), 1e-14);
    }

    @Test
    void refusesWhatItCannotRead() {
        assertRefused("", "empty");
        assertRefused(LEGACY.replace("UNSTRUCTURED_GRID", "STRUCTURED_POINTS"), "line 4: expected POLYDATA");
        assertRefused(grid(piece(CUBE_POINTS, "0 1 2 3", "4", "42")), "type 42");
        assertRefused(grid(piece(CUBE_POINTS, "0 1 2 8", "4", "10")), "uses point 8");
        assertRefused(grid(piece(CUBE_POINTS, "0 1 2 4 5", "5", "10")), "has 5 points");
        assertRefused(
                VtkSamples.xml(SAMPLE, layout(Storage.INLINE, 16)).replace("ZLib", "LZ4"), "save the file with zlib");
        assertRefused("<!DOCTYPE a [<!ENTITY b 'c'>]>" + XML, "DOCTYPE");
        assertRefused(grid("<a>".repeat(100_000)), "nested");
    }

    @Test
    void refusesCountsThatTheFileDoesNotHold() {
        assertRefused(LEGACY.replace("POINTS 6", "POINTS 2000000000"), "limit");
        assertRefused(LEGACY.replace("POINTS 6", "POINTS 50000000"), "METADATA");
        assertRefused(LEGACY.replace("POINTS 6", "POINTS 5"), "too small");
        assertRefused(XML.replace("Points='6'", "Points='50000000'"), "18 of the 150000000");
        assertRefused(XML.replace("Polys='8'", "Polys='20000001'"), "limit");
        assertRefused(XML.replace("Polys='8'", "Polys='7'"), "more numbers");
        assertRefused(XML.replace("Polys='8'", "Polys='0'"), "more numbers");
    }

    @Test
    void refusesABlockThatExpandsPastItsSize() {
        Layout layout = layout(Storage.APPENDED_RAW, 16);
        String file = VtkSamples.xml(SAMPLE, layout).replaceAll("offset='\\d+", "offset='0");
        String start = file.substring(0, file.indexOf("\n _") + 3);
        String packed = VtkSamples.deflate("\0".repeat(1 << 20));
        assertRefused(start + VtkSamples.header(layout, 1, 144, 0, packed.length()) + packed, "expands past");
        assertRefused(start + VtkSamples.header(layout, 1L << 40, 1L << 40, 0), "more numbers");
    }

    @Test
    void aCutOffFileIsRefusedUnlessTheMeshIsWhole() throws IOException {
        Random random = new Random(3);
        for (String file : VtkSamples.all(SAMPLE)) {
            for (int trial = 0; trial < 5; trial++) {
                try {
                    assertSame(SAMPLE, read(file.substring(0, random.nextInt(file.length()))));
                } catch (MeshFileException e) {
                    assertThat(e.reason()).isNotBlank();
                }
            }
        }
    }

    @Test
    void aMutatedFileLoadsOrIsRefused() throws IOException {
        Random random = new Random(4);
        for (String file : VtkSamples.all(SAMPLE)) {
            for (int trial = 0; trial < Integer.getInteger("mutations", 15); trial++) {
                StringBuilder mutated = new StringBuilder(file);
                int place = random.nextInt(file.length());
                switch (random.nextInt(3)) {
                    case 0 -> mutated.setCharAt(place, (char) random.nextInt(256));
                    case 1 -> mutated.delete(place, place + 1 + random.nextInt(20));
                    default -> mutated.insert(place, random.nextInt() >> random.nextInt(32));
                }
                try {
                    assertThat(read(mutated.toString()).volume()).isPositive();
                } catch (MeshFileException e) {
                    assertThat(e.reason()).isNotBlank();
                }
            }
        }
    }
}
