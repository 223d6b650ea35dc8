package org.surfaceflow.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;

/** What a file says about its surface, besides numbers on vertices and triangles, comes out again. */
class NamesAndNotesTest {
    private static final String POINTS = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n";
    private static final String OBJ = POINTS.replaceAll("(?m)^", "v ") + "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
    private static final String LEGACY = "# vtk DataFile Version 5.1\n\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n"
            + POINTS + "POLYGONS 4 16\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";

    @TempDir
    Path folder;

    private Surface read(String name, String text) throws IOException {
        return MeshFiles.read(Files.writeString(folder.resolve(name), text));
    }

    private Surface through(Surface surface, String... extensions) throws IOException {
        Surface last = surface;
        for (String extension : extensions) {
            Path file = folder.resolve("result." + extension);
            assertThat(MeshFiles.write(last, file)).allMatch(warning -> warning.contains("was written as"));
            last = MeshFiles.read(file);
        }
        return last;
    }

    private static List<String> texts(Surface surface, String name) {
        SurfaceField field = surface.field(name).orElseThrow();
        return IntStream.range(0, field.count())
                .mapToObj(item -> field.text(item, 0))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"RAS", "LPS"})
    void theCoordinateSystemPassesThroughEveryFormat(String system) throws IOException {
        Surface model = read("a.obj", "# 3D Slicer output. SPACE=" + system + "\n" + OBJ);
        Surface last = through(model, "ply", "stl", "vtk", "off", "msh", "vtp", "vtu", "vtk", "obj");
        assertThat(texts(last, "SPACE")).containsExactly(system);
    }

    @Test
    void solidsKeepTheirNamesAsGroups() throws IOException {
        Surface walls = read("a.obj", "# SPACE=RAS\n" + OBJ.replace("f 1 3 2\n", "g inlet\nf 1 3 2\ng äußere Wand\n"));
        List<String> names = List.of("inlet", "äußere Wand", "äußere Wand", "äußere Wand");
        assertThat(texts(through(walls, "stl", "vtp", "vtk", "stl"), "solid")).isEqualTo(names);
        assertThat(texts(through(walls, "stl", "msh", "vtu"), "gmsh:physical")).isEqualTo(names);
        assertThat(texts(through(walls, "stl", "obj"), "group")).isEqualTo(names);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
    void aNameIsTheSameInAnyEncoding(String charset) throws IOException {
        Path file = Files.writeString(folder.resolve("a.obj"), "g Größe\n" + OBJ, Charset.forName(charset));
        assertThat(texts(MeshFiles.read(file), "group")).containsOnly("Größe");
    }

    @Test
    void gmshKeepsEntitiesVolumesAndEachGroupOfAFace() throws IOException {
        Surface read = read("a.msh", """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $PhysicalNames
                3
                2 1 "all"
                2 2 "inlet"
                3 1 "steel"
                $EndPhysicalNames
                $Nodes
                4
                1 0 0 0
                2 1 0 0
                3 0 1 0
                4 0 0 1
                $EndNodes
                $Elements
                6
                1 2 2 1 11 1 3 2
                2 2 2 1 12 1 2 4
                3 2 2 1 12 2 3 4
                4 2 2 1 12 1 4 3
                5 2 2 2 11 1 3 2
                6 4 2 1 1 1 2 3 4
                $EndElements
                """);
        Surface last = through(read, "msh", "vtu", "msh");
        assertThat(texts(last, "gmsh:physical")).containsOnly("all");
        assertThat(texts(last, "gmsh:physical_2")).containsExactly("inlet", "", "", "");
        assertThat(texts(last, "gmsh:physical_volume")).containsOnly("steel");
        assertThat(last.field("gmsh:geometrical").orElseThrow().values()).containsExactly(11, 12, 12, 12);
    }

    @Test
    void arraysAfterMetadataAndNumbersOf64BitsAreRead() throws IOException {
        Surface read = read("a.vtk", LEGACY + """
                POINT_DATA 4
                FIELD FieldData 3
                v 2 4 double
                1 2 3 4 5 6 7 8
                METADATA
                COMPONENT_NAMES
                along%20x
                across
                INFORMATION 1
                NAME L2_NORM_RANGE LOCATION vtkDataArray
                DATA 2 2.9 18.2

                data 1 4 vtktypeuint64
                864691135012345701 0 18446744073709551615 864691135012345702
                name 1 4 bit
                1 0 0 1
                """);
        Surface last = through(read, "vtp", "vtk");
        assertThat(last.field("v").orElseThrow())
                .returns(List.of("along x", "across"), SurfaceField::componentNames)
                .returns(false, SurfaceField::hasLabels);
        assertThat(last.field("name").orElseThrow().values()).containsExactly(1, 0, 0, 1);
        assertThat(texts(through(last, "ply"), "data"))
                .containsExactly("864691135012345701", "0", "18446744073709551615", "864691135012345702");
    }

    @Test
    void normalsAreThoseOfTheSurfaceAsItIsWritten() throws IOException {
        Surface turned = read("a.obj", "vn 9 9 9\n" + OBJ).map(p -> new Vector3(p.y(), p.z(), p.x()));
        Surface last = through(turned, "ply", "vtp", "obj");
        assertThat(Files.readString(folder.resolve("result.obj"))).contains("vn 0.0 0.0 1.0\nvn 1.0 0.0 0.0\n");
        assertThat(last.field("Normals").orElseThrow().values()).isEqualTo(turned.vertexNormals());
    }

    @Test
    void aTextureOnVtksPointsGoesBackThereWithItsSeams() throws IOException {
        Surface read = read(
                "a.vtk",
                LEGACY.replace("4 float\n", "7 float\n")
                                .replace("POLYGONS", "1 0 0 0 1 0 0 0 1\nPOLYGONS")
                                .replace("3 1 2 3", "3 4 5 6")
                        + "POINT_DATA 7\nTEXTURE_COORDINATES uv 2 float\n0 0 1 0 2 0 3 0 4 0 5 0 6 0\n");
        assertThat(read.vertexCount()).isEqualTo(4);
        Surface last = through(read, "vtk", "vtp");
        assertThat(Files.readString(folder.resolve("result.vtp")))
                .contains("NumberOfPoints=\"7\"", "<PointData TCoords=\"uv\"");
        assertThat(last.volume()).isEqualTo(read.volume());
        assertThat(last.field("uv").orElseThrow().values())
                .isEqualTo(read.field("uv").orElseThrow().values());
    }

    @Test
    void aMaterialLibraryIsFoundFromTheResultsFolder() throws IOException {
        Path library = Files.createFile(
                Files.createDirectories(folder.resolve("in/paint")).resolve("my.mtl"));
        Surface model = read("in/a.obj", "mtllib paint/my.mtl missing.mtl\nusemtl red\n" + OBJ);
        Path result = Files.createDirectories(folder.resolve("out/deep")).resolve("b.obj");
        assertThat(MeshFiles.write(model, result)).isEmpty();
        assertThat(Files.readString(result)).startsWith("mtllib ../../in/paint/my.mtl\nmtllib missing.mtl\n");
        assertThat(MeshFiles.read(result).field("material").orElseThrow().files())
                .startsWith(library.toRealPath().toString());
    }

    @Test
    void whatIsLeftOutIsNamed() throws IOException {
        Path obj = Files.writeString(folder.resolve("a.obj"), OBJ + "l 1 2 3\np 4\n");
        assertThat(MeshFiles.inspect(obj).repairs()).containsExactly("left out 2 points or curves");
        Path ply = Files.writeString(
                folder.resolve("a.ply"),
                "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
                        + "element face 4\nproperty list uchar int vertex_indices\nelement edge 1\nproperty int a\n"
                        + "end_header\n" + POINTS + "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n1\n");
        assertThat(MeshFiles.inspect(ply).repairs()).containsExactly("left out the element 'edge'");
    }
}
