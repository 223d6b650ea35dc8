package org.surfaceflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;

class OpenBodiesTest {
    private static final Vector3 MAP = new Vector3(500_000, 5_000_000, 0);

    @TempDir
    Path folder;

    /** Returns a pipe of eight sides and radius 1 as OBJ, which may follow other bodies. A gap leaves its seam open. */
    private static String pipe(Vector3 at, double length, int sense, double gap) {
        StringBuilder text = new StringBuilder();
        for (int side = 0; side <= 8; side++) {
            double angle = Math.PI * (side % 8) / 4;
            for (double z : new double[] {0, length}) {
                double y = Math.sin(angle) - (side == 8 ? gap : 0);
                text.append("v " + (at.x() + Math.cos(angle)) + " " + (at.y() + y) + " " + (at.z() + z) + "\n");
            }
            text.append(side == 0 ? "" : sense > 0 ? "f -4 -2 -1 -3\n" : "f -3 -1 -2 -4\n");
        }
        return text.toString();
    }

    private MeshInspection inspect(MeshReader reader, String text) throws IOException {
        return reader.allowRims(true).inspect(Files.writeString(folder.resolve("a.obj"), text));
    }

    @Test
    void aPipeThatFacesInwardIsTurnedWithTheRingBesideIt() throws IOException {
        MeshInspection mesh =
                inspect(MeshReader.create(), pipe(Vector3.ZERO, 6, -1, 0) + pipe(new Vector3(5, 0, 0), 0.5, -1, 0));
        assertThat(mesh.repairs()).contains("turned 2 inside-out components the right way");
        assertThat(mesh.requireSurface().componentVolumes())
                .containsExactly(new double[] {12 * Math.sqrt(2), Math.sqrt(2)}, within(1e-12));
    }

    @Test
    void aRingAloneKeepsItsSense() throws IOException {
        assertThat(inspect(MeshReader.create(), pipe(Vector3.ZERO, 0.5, -1, 0))
                        .requireSurface()
                        .volume())
                .isNegative();
    }

    @Test
    void eachLidHasALabelOfItsOwnAndTheMaterialOfItsBody() throws IOException {
        Surface vessel = inspect(
                        MeshReader.create().fillHoles(true), "g wall\nusemtl flesh\n" + pipe(Vector3.ZERO, 6, 1, 0))
                .requireSurface();
        SurfaceField groups = vessel.field("group").orElseThrow();
        Map<String, Set<Double>> heights = new HashMap<>();
        for (int corner = 0; corner < 3 * vessel.triangleCount(); corner++) {
            heights.computeIfAbsent(groups.text(corner / 3, 0), any -> new HashSet<>())
                    .add(vessel.position(vessel.connectivity().corner(corner / 3, corner % 3))
                            .z());
        }
        assertThat(heights).containsOnlyKeys("wall", "lid_1", "lid_2").containsEntry("wall", Set.of(0.0, 6.0));
        assertThat(heights.values()).contains(Set.of(0.0), Set.of(6.0));
        assertThat(vessel.field("material").orElseThrow().values()).containsOnly(1);
    }

    /** Such a cut has many corners in a line, which rounding moves to either side of it. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theLidsOfATurnedPorousSlabCoverItOnce(long seed) throws IOException {
        int n = 40;
        Random random = new Random(seed);
        BitSet solid = new BitSet();
        IntStream.range(0, n * n)
                .filter(cell -> cell / n % (n - 1) > 0 && cell % n % (n - 1) > 0)
                .filter(cell -> cell / n % 2 == 1 || cell % n % 2 == 1 || random.nextBoolean())
                .forEach(solid::set);
        StringBuilder text = new StringBuilder();
        for (int node = 0; node < 2 * n * n; node++) {
            int i = node / n % n, j = node % n, level = node / (n * n);
            text.append("v " + (0.96 * i - 0.28 * j) + " " + (0.28 * i + 0.96 * j) + " " + level + "\n");
        }
        int[] around = {0, n, n + 1, 1};
        int[] beside = {-1, n, 1, -n};
        int walls = 0;
        for (int cell : solid.stream().toArray()) {
            for (int k = 0; k < 4; k++) {
                if (!solid.get(cell + beside[k])) {
                    int a = 1 + cell + around[k], b = 1 + cell + around[(k + 1) % 4];
                    text.append("f " + a + " " + b + " " + (b + n * n) + " " + (a + n * n) + "\n");
                    walls++;
                }
            }
        }
        Surface slab =
                inspect(MeshReader.create().fillHoles(true), text.toString()).requireSurface();
        assertThat(slab.area()).isCloseTo(walls + 2.0 * solid.cardinality(), within(1e-9));
        assertThat(slab.volume()).isCloseTo(solid.cardinality(), within(1e-9));
    }

    /** Whole metres at map coordinates look like single precision, which says nothing of the height. */
    @Test
    void twoRoundSheetsAtMapCoordinatesStayApartAndOnlyOneIsPinned() throws IOException {
        StringBuilder text = new StringBuilder();
        for (String height : List.of("0", "0.25")) {
            for (String place : List.of("500001 5000001", "500031 5000001", "500031 5000031", "500001 5000031")) {
                text.append("v " + place + " " + height + "\n");
            }
            text.append("f -4 -3 -2 -1\n");
        }
        Surface sheets = inspect(MeshReader.create().pin(0), text.toString()).requireSurface();
        assertThat(sheets.componentAreas()).containsExactly(900, 900);
        assertThat(IntStream.range(0, 8).filter(sheets::isPinned)).containsExactly(0);
    }

    @Test
    void aSlitStaysOpenFarFromTheOriginAndAClosedCrackIsMeasured() throws IOException {
        for (Vector3 at : List.of(Vector3.ZERO, MAP)) {
            assertThat(inspect(MeshReader.create(), pipe(at, 6, 1, 0.01))
                            .requireSurface()
                            .connectivity()
                            .rims())
                    .hasSize(1);
            MeshInspection cracked = inspect(MeshReader.create(), pipe(at, 6, 1, 1e-5));
            assertThat(cracked.requireSurface().connectivity().rims()).hasSize(2);
            assertThat(cracked.repairs()).anyMatch(repair -> repair.startsWith("closing cracks changed the volume"));
        }
    }
}
