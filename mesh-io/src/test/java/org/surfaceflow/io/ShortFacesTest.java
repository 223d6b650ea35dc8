package org.surfaceflow.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faces of one or two vertices are skipped in every format, and that is said. */
class ShortFacesTest {
    private static final String POINTS = "0 0 0;1.5 0 0;0 1 0;0 0 1";
    private static final String FACES = "3 0 2 1;2 0 1;3 0 1 3;3 0 3 2;3 1 2 3;1 3";
    private static final String PLY =
            "ply;format ascii 1.0;element vertex 4;property float x;property float y;property float z;element ";
    private static final String LIST = ";property list int int vertex_indices;end_header;" + POINTS + ";";
    private static final String VTK = "# vtk DataFile Version 3.0;t;ASCII;DATASET POLYDATA;POINTS 4 float;" + POINTS;

    @TempDir
    Path folder;

    private void assertSkipsTwo(String extension, String text) throws IOException {
        MeshInspection mesh =
                MeshFiles.inspect(Files.writeString(folder.resolve("mesh." + extension), text, ISO_8859_1));
        assertThat(mesh.repairs()).contains("skipped 2 faces of one or two vertices");
        assertThat(mesh.triangleCount()).isEqualTo(4);
        assertThat(mesh.requireSurface().volume()).isEqualTo(Samples.VOLUME);
    }

    @ParameterizedTest
    @CsvSource({
        "off, OFF;4 6 0;" + POINTS + ";" + FACES + " 0.0 1.0 0.0",
        "obj, v 0 0 0;v 1.5 0 0;v 0 1 0;v 0 0 1;f 1 2;f 1 3 2;f 1 2 4;f 4;f 1 4 3;f 2 3 4",
        "ply, " + PLY + "face 6" + LIST + FACES,
        "ply, " + PLY + "tristrips 1" + LIST + "11 0 1 -1 0 2 1 3 0 2 -1 3",
        "vtk, " + VTK + ";POLYGONS 6 21;" + FACES,
        "vtk, " + VTK + ";TRIANGLE_STRIPS 3 12;2 0 1;6 0 2 1 3 0 2;1 3",
    })
    void inIndexedText(String extension, String text) throws IOException {
        assertSkipsTwo(extension, text.replace(';', '\n'));
    }

    @Test
    void inStl() throws IOException {
        String facet = "facet normal 0 0 0\nouter loop\n%sendloop\nendfacet\n";
        String vertex = "vertex 0 0 0\n";
        assertSkipsTwo(
                "stl",
                Samples.STL.replace(
                        "endsolid", facet.formatted(vertex) + facet.formatted(vertex + vertex) + "endsolid"));
    }

    @Test
    void inBinaryPly() throws IOException {
        String ply = new String(Samples.binaryPly(ByteOrder.BIG_ENDIAN, "\n", 6), ISO_8859_1);
        assertSkipsTwo("ply", ply + "\0\1\0\0\0\3".repeat(2));
    }
}
