package org.surfaceflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class MeshReaderTest {
    private static final MeshReader OPEN = MeshReader.create().allowRims(true);
    private static final String SQUARE = "v 0 0 0;v 1 0 0;v 1 1 0;v 0 1 0;f 1 2 3;f 1 3 4;";

    /** The first point is unused, so the repair renumbers the others. */
    private static final String POINTS = "9 9 9;0 0 0;1 0 0;1 1 0;0 1 0;";

    @TempDir
    Path scratch;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text.replace(';', '\n'));
    }

    private static List<Vector3> pins(Surface surface) {
        return IntStream.range(0, surface.vertexCount())
                .filter(surface::isPinned)
                .mapToObj(surface::position)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"obj", "off", "ply", "stl", "vtp"})
    void anOpenSurfaceComesBackFromEveryFormatButOnlyWhenAllowed(String extension) throws IOException {
        Surface island = Shapes.parse("island,size=2x1x0.5,edge=0.25").surface();
        Path file = scratch.resolve("island." + extension);
        MeshFiles.write(island, file);

        Surface read = OPEN.inspect(file).requireSurface();

        assertThat(read.vertexCount()).isEqualTo(island.vertexCount());
        assertThat(read.connectivity().rims()).hasSize(1);
        assertThat(read.volume()).isCloseTo(1, within(1e-6));
        assertThatThrownBy(() -> MeshFiles.read(file)).hasMessageContaining("open edges");
    }

    @ParameterizedTest
    @CsvSource({"v 0.5 0.5 1;f 1 3 5, 1.707107", "v 2 1 0;v 2 2 0;f 3 5 6, 1.5"})
    void sheetsThatMeetAtAnEdgeOrAVertexAreParted(String sheet, double area) throws IOException {
        MeshInspection inspection = OPEN.inspect(file("sheets.obj", SQUARE + sheet));

        assertThat(inspection.repairs()).isNotEmpty();
        assertThat(inspection.requireSurface().connectivity().componentCount()).isEqualTo(2);
        assertThat(inspection.requireSurface().area()).isCloseTo(area, within(1e-6));
    }

    @Test
    void numbersAreThoseOfTheFile() throws IOException {
        Path file = file("square.off", "OFF;5 1 0;" + POINTS + "4 1 2 3 4;");

        assertThat(pins(OPEN.pin(2).inspect(file).requireSurface())).containsExactly(new Vector3(1, 0, 0));
        assertThatThrownBy(() -> OPEN.pin(5).inspect(file)).hasMessageContainingAll("square.off", "vertex 5");
    }

    @Test
    void aFieldPinsWhereItIsNotZero() throws IOException {
        String legacy = "# vtk DataFile Version 3.0;title;ASCII;DATASET POLYDATA;POINTS 5 float;" + POINTS
                + "POLYGONS 1 5;4 1 2 3 4;" + "CELL_DATA 1;SCALARS held int;LOOKUP_TABLE default;1;POINT_DATA 5;";
        List<Path> files = List.of(
                file(
                        "a.ply",
                        "ply;format ascii 1.0;element vertex 5;property float x;property float y;property float z;"
                                + "property float held;element face 1;property list uchar int vertex_indices;end_header;"
                                + "9 9 9 0;0 0 0 0;1 0 0 0;1 1 0 -0.5;0 1 0 0;4 1 2 3 4;"),
                file(
                        "b.vtk",
                        legacy
                                + "SCALARS other int 1;LOOKUP_TABLE default;1 1 1 1 1;SCALARS held int;LOOKUP_TABLE default;0 0 0 2 0;"),
                file("c.vtk", legacy + "FIELD data 1;held 1 5 double;0 0 0 2 0;"),
                file(
                        "d.vtp",
                        "<VTKFile type='PolyData'><PolyData><Piece NumberOfPoints='5' NumberOfPolys='1'>"
                                + "<PointData><DataArray type='UInt8' Name='held' format='ascii'>0 0 0 1 0</DataArray></PointData>"
                                + "<Points><DataArray type='Float32' NumberOfComponents='3' format='ascii'>" + POINTS
                                + "</DataArray></Points>"
                                + "<Polys><DataArray type='Int32' Name='connectivity' format='ascii'>1 2 3 4</DataArray>"
                                + "<DataArray type='Int32' Name='offsets' format='ascii'>4</DataArray></Polys></Piece></PolyData></VTKFile>"));

        for (Path file : files) {
            assertThat(pins(OPEN.pinField("held").inspect(file).requireSurface()))
                    .as("%s", file)
                    .containsExactly(new Vector3(1, 1, 0));
            assertThat(OPEN.inspect(file).requireSurface().hasPins()).isFalse();
            assertThatThrownBy(() -> OPEN.pinField("absent").inspect(file)).hasMessageContaining("'absent'");
        }
    }
}
