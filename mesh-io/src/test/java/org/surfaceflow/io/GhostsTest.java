package org.surfaceflow.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;

/** Hidden cells and ghost cells are left out. */
class GhostsTest {
    private static final Blocks ROW = new Blocks().cube(0, 0, 0).cube(1, 0, 0).cube(2, 0, 0);
    private static final String MARKS = "FIELD f 1;vtkGhostType 1 3 unsigned_char;0 0 32";
    private static final String DROPPED = "dropped 1 hidden or ghost cell";

    @TempDir
    Path folder;

    private MeshInspection inspect(String extension, String text) throws IOException {
        return MeshFiles.inspect(Files.writeString(folder.resolve("mesh." + extension), text, ISO_8859_1));
    }

    private MeshInspection legacyRow(String data) throws IOException {
        return inspect("vtk", ROW.as("vtk") + data.replace(';', '\n'));
    }

    private static String cellData(String name, String marks) {
        return "<CellData>" + Blocks.array(name, marks) + "</CellData>";
    }

    private static void assertIsARow(int cubes, MeshInspection mesh) throws IOException {
        assertEquals(cubes, mesh.requireSurface().volume(), 1e-14);
        assertEquals(4 * cubes + 2, mesh.requireSurface().area(), 1e-14);
    }

    @ParameterizedTest
    @CsvSource({
        "vtkGhostType, 1, 2",
        "vtkGhostType, 8, 2",
        "vtkGhostType, 32, 2",
        "vtkGhostType, 22, 3",
        "vtkGhostLevels, 2, 2",
        "vtkGhostTypes, 1, 3"
    })
    void aCellGoesByItsMark(String name, int mark, int cubes) throws IOException {
        for (MeshInspection mesh : new MeshInspection[] {
            inspect("vtu", Blocks.grid(ROW.piece(cellData(name, "0 0 " + mark)))),
            legacyRow("CELL_DATA 3;FIELD f 1;" + name + " 1 3 unsigned_char;0 0 " + mark),
            legacyRow("CELL_DATA 3;SCALARS " + name + " unsigned_char;LOOKUP_TABLE default;0 0 " + mark),
            legacyRow("CELL_DATA 3;COLOR_SCALARS " + name + " 1;0 0 " + (float) (mark / 255.0))
        }) {
            assertIsARow(cubes, mesh);
            assertEquals(cubes == 2, mesh.repairs().contains(DROPPED));
        }
    }

    @ParameterizedTest
    @CsvSource({"vtkGhostType, 2, 2", "vtkGhostType, 1, 3", "vtkGhostLevels, 2, 3"})
    void aHiddenPointHidesItsCellsAndASharedOneDoesNot(String name, int mark, int cubes) throws IOException {
        String marks = "0 ".repeat(15) + mark;
        assertIsARow(
                cubes,
                inspect("vtu", Blocks.grid(ROW.piece("<PointData>" + Blocks.array(name, marks) + "</PointData>"))));
        assertIsARow(cubes, legacyRow("POINT_DATA 16;FIELD f 1;" + name + " 1 16 unsigned_char;" + marks));
    }

    @Test
    void piecesWithALayerOfGhostsMakeOneBody() throws IOException {
        String left = ROW.piece(cellData("vtkGhostType", "0 0 1"));
        String right = new Blocks().cube(1, 0, 0).cube(2, 0, 0).piece(cellData("vtkGhostType", "1 0"));
        assertIsARow(3, inspect("vtu", Blocks.grid(left + right)));
    }

    @Test
    void polyDataCountsItsLinesFirstAndItsStripsLast() throws IOException {
        String points = "0 0 0 1 0 0 0 2 0 0 0 3";
        String marks = "0 0 32 0";
        String legacy = "# vtk DataFile Version 4.2;t;ASCII;DATASET POLYDATA;POINTS 4 float;" + points
                + ";TRIANGLE_STRIPS 1 7;6 0 2 1 3 0 2;POLYGONS 1 5;4 0 1 2 3;LINES 1 3;2 0 1;VERTICES 1 2;1 0;"
                + "CELL_DATA 4;FIELD f 1;vtkGhostType 1 4 unsigned_char;" + marks;
        String xml = "<VTKFile type='PolyData'><PolyData><Piece NumberOfPoints='4' NumberOfVerts='1' NumberOfLines='1'"
                + " NumberOfStrips='1' NumberOfPolys='1'>" + cellData("vtkGhostType", marks)
                + "<Points>" + Blocks.array("Points", points) + "</Points><Strips>"
                + Blocks.array("connectivity", "0 2 1 3 0 2") + Blocks.array("offsets", "6") + "</Strips><Polys>"
                + Blocks.array("connectivity", "0 1 2 3") + Blocks.array("offsets", "4")
                + "</Polys></Piece></PolyData></VTKFile>";
        for (MeshInspection mesh :
                new MeshInspection[] {inspect("vtk", legacy.replace(';', '\n')), inspect("vtp", xml)}) {
            assertThat(mesh.repairs()).containsExactly(DROPPED, "left out 2 points or curves");
            assertEquals(1, mesh.requireSurface().volume(), 1e-14);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void marksAreFoundBehindEveryKindOfLegacyArray(boolean binary) throws IOException {
        Surface octahedron = VtkSamples.octahedron(new Random(1));
        StringBuilder file = new StringBuilder(VtkSamples.legacy(octahedron, false, binary, true) + "CELL_DATA 8\n");
        String[] headers = {
            "SCALARS s char 2\nLOOKUP_TABLE t",
            "LOOKUP_TABLE t 2",
            "COLOR_SCALARS c 3",
            "VECTORS v char",
            "METADATA\nINFORMATION 0\n\nNORMALS n char",
            "TEXTURE_COORDINATES t 2 char",
            "TENSORS t char",
            "TENSORS6 t char",
            "GLOBAL_IDS g char",
            "FIELD f 2\nother 5 8 char"
        };
        int[] components = {2, 1, 3, 3, 3, 2, 9, 6, 1, 5};
        for (int i = 0; i < headers.length; i++) {
            file.append(headers[i] + "\n" + (binary ? "\n" : "1.#QNAN ").repeat(8 * components[i]) + "\n");
        }
        file.append("vtkGhostType 1 8 unsigned_char\n" + (binary ? "\0".repeat(7) + " " : "0 ".repeat(7) + "32"));
        MeshInspection mesh = inspect("vtk", file.toString());
        assertThat(mesh.repairs()).containsExactly(DROPPED, "left out the field 't': it is a table of colours");
        assertThat(mesh.triangleCount()).isEqualTo(7);
    }

    @Test
    void damagedDataIsRefusedOnlyIfItKeepsMarksFromBeingRead() throws IOException {
        assertIsARow(3, legacyRow("CELL_DATA 3;SCALARS s int;1 2 3"));
        assertIsARow(2, legacyRow("CELL_DATA 3;" + MARKS + ";VECTORS v float;1 2"));
        assertThat(assertThrows(MeshFileException.class, () -> legacyRow("CELL_DATA 3;ODD 1;" + MARKS)))
                .hasMessageContainingAll("line 31", "ODD");
        assertThat(assertThrows(MeshFileException.class, () -> legacyRow("CELL_DATA 3;" + MARKS.replace(" 32", ""))))
                .hasMessageContaining("vtkGhostType");
        assertThat(assertThrows(MeshFileException.class, () -> legacyRow("CELL_DATA 3;" + MARKS.replace("1 3", "1 2"))))
                .hasMessageContaining("has 2 numbers, but needs 3");
        String tooFew = Blocks.grid(ROW.piece(cellData("vtkGhostType", "0 0")));
        assertThat(assertThrows(MeshFileException.class, () -> inspect("vtu", tooFew)))
                .hasMessageContaining("2 of the 3 numbers");
    }

    @Test
    void aGmshPartitionLosesItsGhostEntity() throws IOException {
        String partition = new Blocks()
                .cube(0, 0, 0)
                .nextEntity()
                .cube(1, 0, 0)
                .as("4.msh")
                .replace(
                        "$Nodes",
                        "$PartitionedEntities\n2\n1\n2 1\n0 0 0 1\n1 3 1 1 1 0 0 0 1 1 1 0 0\n$EndPartitionedEntities\n$Nodes");
        MeshInspection mesh = inspect("msh", partition);
        assertIsARow(1, mesh);
        assertThat(mesh.repairs()).contains(DROPPED);
    }
}
