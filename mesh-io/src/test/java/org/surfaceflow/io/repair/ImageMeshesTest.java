package org.surfaceflow.io.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshInspection;
import org.surfaceflow.kernel.topology.HalfEdges;

/** Noisy images give every way in which sheets can touch, collapse or be cut. */
class ImageMeshesTest {
    private static final int SEEDS = 12;

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    private static Image noisyBall(int size, Vector3 centre, double radius, Random random) {
        double noise = 0.3 + 2 * random.nextDouble();
        return new Image(size, p -> {
            double depth = radius - p.minus(centre).length();
            return depth < -2 ? -1 : depth + noise * random.nextGaussian();
        });
    }

    /** Repairs a mesh of thick slices as an indexed file and as STL. Each second one is inside out. */
    private static List<Surface> repaired(Draft draft, int seed, boolean tilt, boolean fillHoles) {
        draft.moved(p -> new Vector3(0.5 * p.x(), 0.5 * p.y(), 4 * p.z() - 100));
        draft.moved(tilt ? RepairTest::tilted : p -> p);
        draft.faces.replaceAll(face -> seed % 2 == 0 ? face : Draft.reversed(face));
        return List.of(
                Draft.surface(draft.repair(false, fillHoles)),
                Draft.surface(draft.split().repair(true, fillHoles)));
    }

    private static void assertSound(Surface surface, double volume) {
        assertThat(surface.volume()).isCloseTo(volume, withinPercentage(1e-7));
        assertThat(surface.sigmaMax()).isLessThan(1e6);
        assertThat(surface.selfCrossings()).isEmpty();
        int[] corners = surface.connectivity().corners();
        HalfEdges edges = new HalfEdges(corners, surface.vertexCount());
        assertThat(IntStream.range(0, corners.length)
                        .filter(h -> normal(surface, h / 3).dot(normal(surface, edges.mate(h) / 3)) < -1 + 1e-9))
                .as("edges that are folded flat")
                .isEmpty();
    }

    private static Vector3 normal(Surface surface, int triangle) {
        Vector3[] p = new Vector3[3];
        Arrays.setAll(p, corner -> surface.position(surface.connectivity().corner(triangle, corner)));
        return p[1].minus(p[0]).cross(p[2].minus(p[0])).unit();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void voxelsAreSplitAtSharedEdgesAndCorners(int seed) {
        Random random = new Random(seed);
        Image image = noisyBall(6, new Vector3(2.5, 2.5, 2.5), 2, random);
        Draft draft = image.voxelFaces(true, random);
        for (Surface surface : repaired(draft, seed, seed % 3 == 0, false)) {
            assertSound(surface, image.solidVoxels());
            assertThat(surface.triangleCount()).isEqualTo(draft.faces.size());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void whatCollapsesAtTheLevelIsDroppedOrOpened(int seed) {
        Draft draft =
                noisyBall(4, new Vector3(1.5, 1.5, 1.5), 1.5, new Random(seed)).levelSet();
        double volume = draft.volume();
        repaired(seed % 4 < 2 ? draft : draft.joined(), seed, seed % 3 == 0, false)
                .forEach(surface -> assertSound(surface, volume));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTJunctionsOfAnOctreeAreClosed(int seed) {
        Random random = new Random(seed);
        Image image = new Image(8, p -> p.z() < 4 || random.nextInt(6) > 0 ? random.nextInt(12) - 1 : -1);
        repaired(image.octreeFaces(random), seed, seed % 3 == 0, false)
                .forEach(surface -> assertSound(surface, image.solidVoxels()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBodyIsClosedAlongTheSidesThatCutIt(int seed) {
        Random random = new Random(seed);
        int sides = 1 + seed % 3;
        Image image = noisyBall(11, new Vector3(1, sides > 1 ? 1 : 5, sides > 2 ? 9 : 5), 2.5, random);
        repaired(image.voxelFaces(false, random), seed, seed % 4 < 2, true)
                .forEach(surface -> assertSound(surface, image.solidVoxels()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDamagedMeshGivesEitherAUsableSurfaceOrProblems(int seed) {
        Random random = new Random(seed);
        Image image = noisyBall(4, new Vector3(1, 1, 1), 1.5, random);
        Draft draft = seed % 2 == 0 ? image.levelSet() : image.voxelFaces(false, random);
        for (int i = 0; i < 4; i++) {
            int[] face = draft.faces.remove(random.nextInt(draft.faces.size()));
            draft.points.set(face[0], draft.points.get(face[random.nextInt(3)]));
            draft.faces.add(random.ints(3, 0, draft.points.size()).toArray());
        }
        Repaired repaired = draft.repair(false, true);
        assertThat(repaired.problems().isEmpty()).isEqualTo(repaired.surface() != null);
        if (repaired.surface() != null) {
            assertThat(repaired.surface().sigmaMax()).isFinite();
        }
    }

    @Test
    void nestedRimsGetRings() {
        // A rod in a pipe, both cut at each end.
        Image image = new Image(11, p -> {
            double distance = Math.hypot(p.x() - 5, p.y() - 5);
            return distance < 1.2 || (distance > 2.5 && distance < 4.5) ? 1 : -1;
        });
        Draft draft = image.voxelFaces(false, new Random(1));
        assertThat(draft.repair().problems()).singleElement().asString().contains("open edges");
        for (Surface surface : repaired(draft, 0, true, true)) {
            assertSound(surface, image.solidVoxels());
            assertThat(surface.connectivity().componentGenus()).containsExactlyInAnyOrder(0, 1);
        }
    }

    @Test
    void aFoamThatIsCutOnAllSidesIsToldFromItsPores() {
        Random random = new Random(2);
        Image image = new Image(6, p -> random.nextInt(3) == 0 ? 1 : -1);
        Draft draft = image.voxelFaces(false, random);
        assertThat(draft.repair(false, true).repairs()).anyMatch(repair -> repair.contains("cut on all six sides"));
        repaired(draft, 1, false, true).forEach(surface -> assertSound(surface, image.solidVoxels()));
    }

    @Test
    void aFlapWhoseSidesHaveOtherDiagonalsIsDropped() {
        for (boolean partial : new boolean[] {false, true}) {
            Draft draft = new Draft().cube(0, 0, 0, 1, 1);
            int c = draft.add(new Vector3(1, -1, -1));
            int d = draft.add(new Vector3(0, -1, -1));
            List<int[]> flap = new ArrayList<>(List.of(new int[] {0, 1, c}, new int[] {1, 0, d}));
            if (partial) {
                // A small body at the end of the flap leaves its two sides overlapping in part.
                int tip = draft.add(new Vector3(0.5, -3, -1));
                flap.addAll(List.of(new int[] {0, c, tip}, new int[] {c, 1, tip}));
                flap.addAll(List.of(new int[] {1, d, tip}, new int[] {d, 0, tip}));
            } else {
                flap.addAll(List.of(new int[] {0, c, d}, new int[] {1, d, c}));
            }
            draft.faces.addAll(flap);
            assertSound(draft.surface(), draft.volume());
            if (!partial) {
                assertThat(draft.surface().area()).isCloseTo(6, within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sk_four_voxels.ply, 1.3333333333333333, dropped 4 faces that lay back to back",
        "tie_one_voxel.ply, 23.166666666666668, removed 8 zero-area faces",
        "voxel_bridge.stl, 8, added 2 vertices where sheets or bodies touch"
    })
    void readsWhatImageToolsWrote(String name, double volume, String repair) throws IOException {
        MeshInspection mesh = MeshFiles.inspect(Path.of("src/test/resources/images", name));
        assertThat(mesh.repairs()).contains(repair);
        assertSound(mesh.requireSurface(), volume);
    }
}
