package org.surfaceflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;

class ColourFilesTest {
    private static final String FACES = "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";

    @TempDir
    Path folder;

    private Surface read(String name, String text) throws IOException {
        return MeshFiles.read(Files.writeString(folder.resolve(name), text));
    }

    private Surface through(Surface surface, String extension) throws IOException {
        Path file = folder.resolve("result." + extension);
        MeshFiles.write(surface, file);
        return MeshFiles.read(file);
    }

    private static String vertices(String start, String first, String others) {
        return String.join(
                        "\n" + start, start + "0 0 0 " + first, "1 0 0 " + others, "0 1 0 " + others, "0 0 1 " + others)
                + "\n";
    }

    private static double[] shares(Surface surface, Place place, int item) {
        Colours colours = Colours.of(surface.fields(), place).orElseThrow();
        return IntStream.range(0, 4).mapToDouble(k -> colours.share(item, k)).toArray();
    }

    @ParameterizedTest
    @CsvSource({"1.002 0.7 0.6, 0.8 0.6 0.4", "300 0 0, 0.8 0.6 0.4", "1 0 1, 204 153 102", "0.5 0 0, 204.01 153 102"})
    void noOneColourSetsTheScale(String first, String others) throws IOException {
        Surface read = read("a.obj", vertices("v ", first, others) + "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
        for (String extension : List.of("obj", "off", "ply", "vtp", "vtk", "vtu", "msh")) {
            assertThat(shares(through(read, extension), Place.VERTEX, 1))
                    .as(extension)
                    .containsExactly(new double[] {0.8, 0.6, 0.4, 1}, within(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "double, 0.0012 1 0, DOUBLE, 0.0012",
        "float, 0.25 1 0, FLOAT, 0.25",
        "ushort, 13107 65535 0, UNSIGNED_SHORT, 0.2",
        "uchar, 51 255 0, BYTE, 0.2"
    })
    void coloursKeepTheirTypeAndAreNoLabels(String type, String colour, Storage storage, double red)
            throws IOException {
        String header = "ply\nformat ascii 1.0\nelement vertex 4\n"
                + Stream.of("float x", "float y", "float z", type + " red", type + " green", type + " blue")
                        .map(property -> "property " + property + "\n")
                        .collect(Collectors.joining())
                + "element face 4\nproperty list uchar int vertex_indices\nend_header\n";
        Surface read = read("a.ply", header + vertices("", colour, colour) + FACES);
        for (String extension : List.of("ply", "vtp", "vtk")) {
            assertThat(FieldNames.data(through(read, extension)))
                    .hasSize(3)
                    .allMatch(field -> field.storage() == storage && !field.hasLabels() && field.isActive());
        }
        assertThat(shares(through(read, "obj"), Place.VERTEX, 0)).containsExactly(red, 1, 0, 1);
    }

    @Test
    void offKeepsItsColoursOpacityNormalsAndTexture() throws IOException {
        String rest = "9 9 9 255 0 51 102 0.25 0.75";
        Surface surface = through(
                read("a.off", "STCNOFF\n4 4 0\n" + vertices("", rest, rest) + FACES.replace("\n", " 0.5 0 1\n")),
                "off");
        assertThat(Files.readString(folder.resolve("result.off")))
                .startsWith("STCNOFF")
                .contains("1.0 0.0 0.0 1.0 0.0 0.0 255 0 51 102 0.25 0.75\n");
        assertThat(shares(surface, Place.TRIANGLE, 2)).containsExactly(0.5, 0, 1, 1);
    }

    /** The spare bytes are red, green, blue and the usual colour, in the order of Magics. */
    @ParameterizedTest
    @CsvSource({"COLOR=3333, 0x001f, 0x03e0, 0x7c00, 0x8000, 0.2", "other, 0xfc00, 0x83e0, 0x801f, 0, 1"})
    void stlKeepsTheColoursOfItsFacets(String title, int red, int green, int blue, int usual, double grey)
            throws IOException {
        Path file = folder.resolve("a.stl");
        MeshFiles.write(read("a.off", "OFF\n4 4 0\n" + vertices("", "", "") + FACES), file);
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer edited = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        edited.put(title.getBytes(StandardCharsets.US_ASCII));
        int[] spare = {usual, red, green, blue};
        for (int facet = 0; facet < 4; facet++) {
            edited.putShort(132 + 50 * facet, (short) spare[facet]);
        }
        Surface read = MeshFiles.read(Files.write(file, bytes));
        for (String extension : List.of("ply", "off", "stl")) {
            Surface surface = through(read, extension);
            assertThat(shares(surface, Place.TRIANGLE, 0)).containsExactly(grey, grey, grey, 1);
            assertThat(shares(surface, Place.TRIANGLE, 1)).containsExactly(1, 0, 0, 1);
            assertThat(shares(surface, Place.TRIANGLE, 3)).containsExactly(0, 0, 1, 1);
        }
        assertThat(Files.readAllBytes(folder.resolve("result.stl")))
                .endsWith(Arrays.copyOfRange(bytes, 134, bytes.length));
    }
}
