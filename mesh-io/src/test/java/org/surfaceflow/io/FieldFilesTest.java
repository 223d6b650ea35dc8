package org.surfaceflow.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.Vector3;

class FieldFilesTest {
    private static final String POINTS = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n";
    private static final String LEGACY = "# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n"
            + POINTS + "LINES 1 3\n2 0 1\nPOLYGONS 4 16\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";

    @TempDir
    Path folder;

    private MeshInspection inspect(String name, String text) throws IOException {
        return MeshFiles.inspect(Files.writeString(folder.resolve(name), text));
    }

    private static double[] values(Surface surface, String name) {
        return surface.field(name).orElseThrow().values();
    }

    private static Surface withEveryKind() {
        Surface sphere = Shapes.parse("sphere,vertices=42").surface();
        Random random = new Random(1);
        double[] measured = random.doubles(42).toArray();
        measured[3] = Double.NaN;
        measured[4] = Double.NEGATIVE_INFINITY;
        return sphere.withFields(List.of(
                SurfaceField.of("Thickness", Place.VERTEX, measured),
                SurfaceField.ofLabels(
                        "side", Place.VERTEX, random.ints(42, -5, 5).toArray()),
                SurfaceField.of("stress", Place.TRIANGLE, random.doubles(80).toArray())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ply", "vtp", "msh"})
    void fieldsReadBackToTheLastBit(String extension) throws IOException {
        Surface surface = withEveryKind();
        Path file = folder.resolve("a." + extension);
        assertThat(MeshFiles.write(surface, file)).isEmpty();
        Surface read = MeshFiles.read(file);
        assertThat(read.fields()).hasSize(3);
        for (SurfaceField field : surface.fields()) {
            assertThat(read.field(field.name()).orElseThrow())
                    .returns(field.place(), SurfaceField::place)
                    .returns(field.hasLabels(), SurfaceField::hasLabels);
            assertThat(values(read, field.name())).isEqualTo(field.values());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"obj", "off", "stl"})
    void whatAFormatCannotHoldIsNamed(String extension) throws IOException {
        assertThat(MeshFiles.write(withEveryKind(), folder.resolve("a." + extension)))
                .singleElement()
                .asString()
                .contains("cannot hold 'Thickness', 'side', 'stress'");
    }

    @Test
    void namesThatAFormatCannotHoldAreChangedAndSaidToBe() throws IOException {
        Surface sphere = withEveryKind();
        SurfaceField field = sphere.fields().get(0);
        Path file = folder.resolve("a.ply");
        assertThat(MeshFiles.write(
                        sphere.withFields(List.of(field.named("x"), field.named("a\nb"), field.named("a b"))), file))
                .hasSize(3);
        assertThat(MeshFiles.read(file).fields()).extracting(SurfaceField::name).containsExactly("x_", "a_b", "a_b_");
    }

    @Test
    void objKeepsItsColoursGroupsMaterialsAndSeams() throws IOException {
        Surface read = inspect("a.obj", """
                mtllib my paints.mtl
                v 0 0 0 1 0 0
                v 1 0 0 0 0.5 0
                v 0 1 0 0 0 1
                v 0 0 1 1 1 1
                vt 0 0
                vt 1 0
                vt 0.25 1
                usemtl steel
                g föß one
                f 1/1 3/2 2/3
                g side
                f 1/1/7 2/2/7 4/3/7
                f 1/-3 4/-2 3/-1
                g föß one
                f 2 3 4
                """).requireSurface();
        assertThat(MeshFiles.write(read, folder.resolve("b.obj"))).isEmpty();
        for (Surface surface : List.of(read, MeshFiles.read(folder.resolve("b.obj")))) {
            assertThat(values(surface, "green")).containsExactly(0, 0.5, 0, 1);
            assertThat(values(surface, "group")).containsExactly(1, 2, 2, 1);
            assertThat(surface.field("group").orElseThrow().labelNames()).isEqualTo(Map.of(1, "föß one", 2, "side"));
            assertThat(surface.field("material").orElseThrow().files()).containsExactly("my paints.mtl");
            assertThat(values(surface, "texcoord")).startsWith(0, 0, 1, 0, 0.25, 1, 0, 0, 1, 0, 0.25, 1);
            assertThat(values(surface, "texcoord")[23]).isNaN();
        }
        for (String other : List.of("b.ply", "b.vtp")) {
            assertThat(MeshFiles.write(read, folder.resolve(other))).anyMatch(it -> it.contains("my paints.mtl"));
            assertThat(values(MeshFiles.read(folder.resolve(other)), "texcoord"))
                    .isEqualTo(values(read, "texcoord"));
        }
        assertThat(MeshFiles.write(read, folder.resolve("b.ply"))).anyMatch(it -> it.contains("2 is 'side'"));
        assertThat(MeshFiles.read(folder.resolve("b.vtp"))
                        .field("group")
                        .orElseThrow()
                        .labelNames())
                .containsEntry(2, "side");
        assertThat(values(MeshFiles.read(folder.resolve("b.ply")), "green")).containsExactly(0, 128, 0, 255);
    }

    /** Each quad of a cube has its own four vertices, in a shuffled order, and some face inward. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void dataFollowsItsPlaceThroughRepairs(long seed) throws IOException {
        Random random = new Random(seed);
        List<Integer> sides = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
        Collections.shuffle(sides, random);
        StringBuilder vertices = new StringBuilder("9 9 9 0 0 0 0\n");
        StringBuilder faces = new StringBuilder();
        int count = 1;
        for (int side : sides) {
            boolean backward = random.nextBoolean();
            faces.append(side).append(" 4");
            for (int k = 0; k < 4; k++) {
                int corner = backward ? 3 - k : k;
                double[] x = new double[3];
                x[side % 3] = side < 3 ? 0 : 1;
                x[(side + 1) % 3] = corner == 1 || corner == 2 ? 1 : 0;
                x[(side + 2) % 3] = corner >= 2 ? 1 : 0;
                vertices.append(x[0] + " " + x[1] + " " + x[2] + " " + (x[0] + 2.5 * x[2]) + " " + (side + 0.5) + " "
                        + x[1] + " 1\n");
                faces.append(' ').append(count++);
            }
            faces.append('\n');
        }
        String properties = Stream.of("x", "y", "z", "h", "s", "t", "one")
                .map(name -> "property float " + name + "\n")
                .collect(Collectors.joining());
        Surface cube = inspect(
                        "a.ply",
                        "ply\nformat ascii 1.0\nelement vertex 25\n" + properties
                                + "element face 6\nproperty uchar side\nproperty list uchar int vertex_indices\nend_header\n"
                                + vertices + faces)
                .requireSurface();

        assertThat(cube.fields()).extracting(SurfaceField::name).containsExactly("h", "one", "side", "texcoord");
        for (int corner = 0; corner < 36; corner++) {
            int vertex = cube.connectivity().corners()[corner];
            Vector3 at = cube.position(vertex);
            int side = (int) values(cube, "side")[corner / 3];
            assertThat(cube.positions()[3 * vertex + side % 3]).isEqualTo(side < 3 ? 0 : 1);
            assertThat(values(cube, "h")[vertex]).isEqualTo(at.x() + 2.5 * at.z());
            assertThat(Arrays.copyOfRange(values(cube, "texcoord"), 2 * corner, 2 * corner + 2))
                    .containsExactly(side + 0.5, at.y());
        }
    }

    @Test
    void legacyVtkCountsLinesAmongItsCells() throws IOException {
        MeshInspection mesh = inspect("a.vtk", LEGACY + """
                CELL_DATA 5
                SCALARS Cell%20Id float
                LOOKUP_TABLE default
                9 1 2 3 4
                POINT_DATA 4
                NORMALS n float
                0 0 1 0 0 1 0 0 1 0 0 1
                COLOR_SCALARS RGB 3
                1 0 0 0 1 0 0 0 1 1 1 1
                FIELD more 2
                words 1 4 string
                a
                b
                c
                d
                h 1 4 double
                0.5 nan 1 2
                """);
        Surface surface = mesh.requireSurface();
        assertThat(surface.fields())
                .extracting(SurfaceField::name)
                .containsExactly("Cell Id", "n", "RGB", "words", "h");
        assertThat(values(surface, "Cell Id")).containsExactly(1, 2, 3, 4);
        assertThat(surface.fields())
                .extracting(SurfaceField::hasLabels)
                .containsExactly(false, false, false, true, false);
        assertThat(mesh.repairs()).containsExactly("left out 1 point or curve");
        assertThat(surface.field("words").orElseThrow().text(2, 0)).isEqualTo("c");
        MeshFiles.write(surface, folder.resolve("b.ply"));
        assertThat(values(MeshFiles.read(folder.resolve("b.ply")), "blue")).containsExactly(0, 0, 255, 255);
    }

    @Test
    void damagedDataCostsOnlyItself() throws IOException {
        MeshFiles.write(withEveryKind(), folder.resolve("a.vtp"));
        String xml = Files.readString(folder.resolve("a.vtp"));
        MeshInspection mesh = inspect("b.vtp", xml.replaceFirst("(Thickness[^>]*>\\s*.{40}).*", "$1"));
        assertThat(mesh.requireSurface().fields())
                .extracting(SurfaceField::name)
                .containsExactly("side", "stress");
        assertThat(mesh.repairs()).singleElement().asString().startsWith("left out the field 'Thickness'");

        MeshInspection cutOff = inspect("a.vtk", LEGACY + "POINT_DATA 4\nSCALARS h float\nLOOKUP_TABLE default\n1 2");
        assertThat(cutOff.requireSurface().fields()).isEmpty();
        assertThat(cutOff.repairs()).hasSize(2).last().asString().startsWith("left out the field 'h'");

        MeshInspection obj =
                inspect("a.obj", POINTS.replaceAll("(?m)^", "v ") + "vt 0 0\nf 1/2 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
        assertThat(obj.requireSurface().fields()).isEmpty();
        assertThat(obj.repairs()).singleElement().asString().contains("texture point 2 of 1");
    }

    @Test
    void theSkinOfAGmshVolumeHasTheGroupsOfItsFacesAndItsCells() throws IOException {
        Surface read = inspect("a.msh", """
                $MeshFormat
                4.1 0 8
                $EndMeshFormat
                $PhysicalNames
                2
                2 7 "the floor"
                3 7 "solid"
                $EndPhysicalNames
                $Entities
                0 0 1 1
                5 0 0 0 1 1 0 1 7 0
                1 0 0 0 1 1 1 1 7 1 5
                $EndEntities
                $Nodes
                1 4 10 40
                3 1 0 4
                10 20 30 40
                """ + POINTS + """
                $EndNodes
                $Elements
                2 2 8 9
                2 5 2 1
                9 10 20 30
                3 1 4 1
                8 10 20 30 40
                $EndElements
                $ElementData
                1
                "heat"
                1
                0
                3
                0
                1
                1
                8 2.5
                $EndElementData
                """).requireSurface();
        MeshFiles.write(read, folder.resolve("b.msh"));
        for (Surface surface : List.of(read, MeshFiles.read(folder.resolve("b.msh")))) {
            for (int triangle = 0; triangle < 4; triangle++) {
                boolean onFloor = Arrays.stream(surface.connectivity().corners(), 3 * triangle, 3 * triangle + 3)
                        .allMatch(vertex -> surface.position(vertex).z() == 0);
                assertThat(values(surface, "gmsh:physical")[triangle]).isEqualTo(onFloor ? 7 : 0);
            }
            assertThat(surface.field("gmsh:physical").orElseThrow().labelNames())
                    .isEqualTo(Map.of(7, "the floor"));
            assertThat(values(surface, "gmsh:physical_volume")).containsOnly(7);
            assertThat(values(surface, "heat")).containsOnly(2.5);
        }
    }
}
