package org.surfaceflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** What becomes of volume cells, and of the faces listed with them, in each format that has both. */
class VolumesTest {
    private static final List<String> FORMATS = List.of("vtk", "vtu", "2.msh", "4.msh");
    private static final int[] TURNED = {5, 6, 7, 4, 1, 2, 3, 0};

    @TempDir
    Path folder;

    private MeshInspection inspect(Blocks blocks, String extension) throws IOException {
        return MeshFiles.inspect(Files.writeString(folder.resolve("mesh." + extension), blocks.as(extension)));
    }

    private void assertRead(Blocks blocks, int bodies, double volume, double area, String... repairs)
            throws IOException {
        for (String extension : FORMATS) {
            MeshInspection mesh = inspect(blocks, extension);
            Surface surface = mesh.requireSurface();
            assertThat(surface.componentVolumes()).as(extension).hasSize(bodies);
            assertEquals(volume, surface.volume(), 1e-6 * volume, extension);
            assertEquals(area, surface.area(), 1e-6 * area, extension);
            assertThat(mesh.repairs())
                    .filteredOn(repair -> !repair.startsWith("triangulated"))
                    .containsExactly(repairs);
        }
    }

    private static Blocks eightCubesWithOwnPoints() {
        Blocks blocks = new Blocks();
        for (int i = 0; i < 8; i++) {
            blocks.apart().cube(i & 1, (i >> 1) & 1, i >> 2);
        }
        return blocks;
    }

    @Test
    void aCellListedAgainInAnyOrderCountsOnce() throws IOException {
        Blocks blocks = new Blocks().cube(0, 0, 0).cube(1, 0, 0).cube(5, 0, 0);
        assertRead(
                blocks.cube(0, 0, 0).nextEntity().add(5, 0, 0, TURNED, TURNED),
                2,
                3,
                16,
                "dropped 3 duplicate volume cells");
    }

    @Test
    void blocksThatOverlapByACellMakeOneBody() throws IOException {
        assertRead(
                new Blocks()
                        .cube(0, 0, 0)
                        .cube(1, 0, 0)
                        .apart()
                        .add(1, 0, 0, TURNED)
                        .cube(2, 0, 0),
                1,
                3,
                14,
                "dropped 1 duplicate volume cell",
                "welded 4 repeated vertices between volume cells");
    }

    @Test
    void aPolygonListedAgainFromAnotherCornerCountsOnce() throws IOException {
        assertRead(
                new Blocks().add(0, 0, 0, Blocks.SHELL).add(0, 0, 0, new int[] {5, 6, 7, 4}),
                1,
                1,
                6,
                "dropped 1 duplicate polygon");
    }

    @Test
    void cellsWithTheirOwnPointsMakeOneBodyInAnyUnitsAndDespiteRoundOff() throws IOException {
        String welded = "welded 37 repeated vertices between volume cells";
        assertRead(eightCubesWithOwnPoints(), 1, 8, 24, welded);
        Random random = new Random(8);
        for (double scale : new double[] {1e-6, 1, 1e6}) {
            Blocks blocks = eightCubesWithOwnPoints()
                    .moved(p -> p.plus(new Vector3(random.nextDouble(), random.nextDouble(), random.nextDouble())
                                    .times(1e-7))
                            .times(scale));
            assertRead(blocks, 1, 8 * scale * scale * scale, 24 * scale * scale, welded);
        }
    }

    @Test
    void wedgesWrittenAsHexahedraWithTheirOwnPointsAreJoined() throws IOException {
        Blocks blocks = new Blocks().cube(0, 0, 0).apart().cube(0, 0, 1);
        assertRead(
                blocks.moved(p -> new Vector3(p.x() * (p.y() + 1e-30), p.y(), p.z())),
                1,
                1,
                5 + 2 * Math.sqrt(2),
                "welded 7 repeated vertices between volume cells");
    }

    @Test
    void thinCellsAreNotWeldedFlat() throws IOException {
        Blocks blocks = new Blocks().cube(0, 0, 0).apart().cube(0, 0, 1);
        assertRead(
                blocks.moved(p -> new Vector3(p.x(), p.y(), 4e-6 * p.z())),
                1,
                8e-6,
                2 + 32e-6,
                "welded 4 repeated vertices between volume cells");
    }

    @Test
    void bodiesThatTouchAtAnEdgeOrAPointOrNearlyStayApart() throws IOException {
        assertRead(new Blocks().cube(0, 0, 0).apart().cube(1, 1, 0), 2, 2, 12);
        assertRead(new Blocks().cube(0, 0, 0).apart().cube(1, 1, 1), 2, 2, 12);
        assertRead(new Blocks().cube(0, 0, 0).apart().cube(1.001, 0, 0), 2, 2, 12);
    }

    @Test
    void bodiesWhoseWallMatchesOnlyInPartStayApart() throws IOException {
        Blocks blocks = new Blocks().cube(0, 0, 0).cube(1, 0, 0).apart().cube(0, 0, 1);
        blocks.add(1, 0, 1, new int[] {0, 1, 2, 4, 5, 6}, new int[] {0, 2, 3, 4, 6, 7});
        assertRead(blocks, 2, 4, 20, "kept 4 vertices apart where volume cells match only in part");
    }

    @Test
    void gmshVolumesJoinOnlyWhereTheyShareNodes() throws IOException {
        Blocks shared = new Blocks().cube(0, 0, 0).nextEntity().cube(1, 0, 0);
        Blocks touching = new Blocks().cube(0, 0, 0).nextEntity().apart().cube(1, 0, 0);
        assertRead(shared, 1, 2, 10);
        for (String extension : List.of("2.msh", "4.msh")) {
            assertThat(inspect(touching, extension).requireSurface().componentVolumes())
                    .hasSize(2);
        }
    }

    @Test
    void aShellBesideAVolumeOrAgainstItIsABody() throws IOException {
        assertRead(new Blocks().cube(0, 0, 0).add(3, 0, 0, Blocks.SHELL), 2, 2, 12);
        assertRead(new Blocks().cube(0, 0, 0).apart().add(1, 0, 0, Blocks.SHELL), 2, 2, 12);
        Blocks loose = new Blocks().cube(0, 0, 0);
        Arrays.stream(Blocks.SHELL).forEach(face -> loose.apart().add(3, 0, 0, face));
        assertRead(loose, 2, 2, 12, "welded 16 repeated vertices at seams");
    }

    @Test
    void facesThatLabelAVolumeAddNothing() throws IOException {
        assertRead(new Blocks().cube(0, 0, 0).add(0, 0, 0, Blocks.SHELL), 1, 1, 6);
        assertRead(
                new Blocks().cube(0, 0, 0).cube(1, 0, 0).add(0, 0, 0, Blocks.SHELL),
                1,
                2,
                10,
                "left out 1 face on the volume's nodes that encloses nothing");
        assertRead(
                new Blocks().cube(0, 0, 0).apart().add(0, 0, 0, Blocks.SHELL),
                1,
                1,
                6,
                "dropped 6 faces on copies of the volume's vertices");
    }

    @Test
    void aClosedShellOnAVolumesOwnNodesIsABodyHoweverItIsWound() throws IOException {
        for (int turned : new int[] {0, 2, 6}) {
            Blocks blocks = new Blocks();
            for (int i = 0; i < 27; i++) {
                blocks.cube(i % 3, (i / 3) % 3, (double) (i / 9));
            }
            for (int side = 0; side < 6; side++) {
                int[] face = Blocks.SHELL[side];
                blocks.add(1, 1, 1, side < turned ? new int[] {face[3], face[2], face[1], face[0]} : face);
            }
            assertRead(blocks, 2, 28, 60);
        }
    }

    @Test
    void aFlatSheetIsDroppedButAShellWithAHoleIsAProblem() throws IOException {
        assertRead(
                new Blocks().cube(0, 0, 0).add(0, 0, 0.5, Blocks.SHELL[0]),
                1,
                1,
                6,
                "dropped 1 face of flat sheets beside the volume");
        Blocks holed = new Blocks().cube(0, 0, 0).add(3, 0, 0, Arrays.copyOf(Blocks.SHELL, 5));
        for (String extension : FORMATS) {
            assertThat(inspect(holed, extension).problems())
                    .singleElement()
                    .asString()
                    .startsWith("4 open edges");
        }
    }
}
