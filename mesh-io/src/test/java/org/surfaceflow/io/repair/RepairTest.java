package org.surfaceflow.io.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

class RepairTest {
    private static final String BOX = "box,size=3x2x1,edge=0.5";

    private final Random random = new Random(4);

    private Vector3 noise(double size) {
        return new Vector3(random.nextDouble() - 0.5, random.nextDouble() - 0.5, random.nextDouble() - 0.5).times(size);
    }

    static Vector3 tilted(Vector3 p) {
        double y = 0.8 * p.x() + 0.6 * p.y();
        return new Vector3(0.6 * p.x() - 0.8 * p.y(), 0.28 * y - 0.96 * p.z(), 0.96 * y + 0.28 * p.z());
    }

    /** Returns a prism of height 1 over a counterclockwise outline. */
    private static Draft prism(List<Vector3> outline) {
        Draft prism = new Draft();
        int n = outline.size();
        prism.points.addAll(outline);
        outline.forEach(p -> prism.add(p.plus(new Vector3(0, 0, 1))));
        prism.faces.add(Draft.reversed(IntStream.range(0, n).toArray()));
        prism.faces.add(IntStream.range(n, 2 * n).toArray());
        for (int i = 0; i < n; i++) {
            prism.faces.add(new int[] {i, (i + 1) % n, n + (i + 1) % n, n + i});
        }
        return prism;
    }

    @Test
    void leavesACleanMeshAlone() {
        Surface box = Shapes.parse(BOX).surface();
        Repaired repaired = Draft.of(BOX).repair();
        assertThat(repaired.repairs()).isEmpty();
        assertThat(Draft.surface(repaired).positions()).isEqualTo(box.positions());
        assertThat(Draft.surface(repaired).connectivity()).isEqualTo(box.connectivity());
        assertThat(Draft.of(BOX).split().repair(true, false).repairs()).isEmpty();
    }

    @Test
    void triangulatesSkylinesWithStraightCornersWithoutOverlapOrSlivers() {
        for (int trial = 0; trial < 200; trial++) {
            int width = 1 + random.nextInt(12);
            List<Vector3> outline = new ArrayList<>();
            int area = 0;
            int height = 0;
            for (int x = 0; x <= width; x++) {
                outline.add(new Vector3(x, 0, 0));
            }
            for (int x = width; x >= 0; x--) {
                int next = x == 0 ? 1 : 1 + random.nextInt(5);
                while (height != next) {
                    height += Integer.signum(next - height);
                    outline.add(new Vector3(x, height, 0));
                }
                if (x > 0) {
                    outline.add(new Vector3(x - 1, height, 0));
                    area += height;
                }
            }
            Collections.rotate(outline, trial);
            Repaired repaired = prism(outline).moved(RepairTest::tilted).repair();
            Surface prism = Draft.surface(repaired);
            assertThat(repaired.repairs()).containsExactly("triangulated " + (outline.size() + 2) + " polygons");
            assertThat(prism.volume()).isCloseTo(area, within(1e-10));
            assertThat(prism.area()).isCloseTo(2 * area + outline.size(), within(1e-10));
            assertThat(prism.sigmaMax()).isLessThan(15);
        }
    }

    @Test
    void triangulatesStarsWithoutOverlap() {
        for (int n : new int[] {4, 5, 7, 20, 100, 3000}) {
            List<Vector3> star = IntStream.range(0, n)
                    .mapToObj(i -> new Vector3(Math.cos(2 * Math.PI * i / n), Math.sin(2 * Math.PI * i / n), 0)
                            .times(0.2 + random.nextDouble()))
                    .toList();
            double area = 0;
            for (int i = 0; i < n; i++) {
                Vector3 next = star.get((i + 1) % n);
                area += star.get(i).cross(next).z() + star.get(i).minus(next).length();
            }
            assertThat(prism(star).surface().area()).isCloseTo(area, withinPercentage(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "1e-9, 0, 0", "1e9, 0, 1e-7", "1e-6, 0, 1e-6", "1, 1e6, 1e-9", "1, 0, 1e-14"})
    void undoesAnyMixOfDamageInAnyUnitsAndPlace(double scale, double offset, double crack) {
        int vertices = Draft.of(BOX).points.size();
        for (int trial = 0; trial < 20; trial++) {
            Draft draft = Draft.of(BOX);
            for (int i = 0; i < 3; i++) {
                int[] face = draft.faces.get(random.nextInt(draft.faces.size()));
                draft.faces.add(face);
                draft.faces.add(new int[] {face[0], face[1], face[0]});
            }
            draft.faces.replaceAll(face -> random.nextBoolean() ? face : Draft.reversed(face));
            Collections.shuffle(draft.faces, random);
            draft = crack > 0 || trial % 2 == 0 ? draft.split() : draft;
            draft.add(new Vector3(Double.NaN, 0, 0));
            Surface box = draft.moved(p -> tilted(p)
                            .plus(noise(crack))
                            .plus(new Vector3(offset, 0, 0))
                            .times(scale))
                    .surface();
            assertThat(box.vertexCount()).isEqualTo(vertices);
            assertThat(box.volume()).isCloseTo(6 * scale * scale * scale, withinPercentage(1e-3));
        }
    }

    @Test
    void saysWhatItDid() {
        Draft draft = Draft.of(BOX);
        draft.faces.add(draft.faces.get(5));
        draft.faces.add(new int[] {0, 0, 1});
        draft.faces.set(0, Draft.reversed(draft.faces.get(0)));
        draft.add(Vector3.ZERO);
        draft.add(Vector3.ZERO);
        assertThat(draft.repair().repairs())
                .containsExactly(
                        "dropped 2 unused vertices",
                        "dropped 1 collapsed face",
                        "dropped 1 duplicate face",
                        "turned 1 face to agree with its neighbours");
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "1, 1, 0", "1, 1, 1"})
    void bodiesThatTouchStayApart(double x, double y, double z) {
        for (int sense : new int[] {1, -1}) {
            Draft pair = new Draft().cube(0, 0, 0, 1, sense).cube(x, y, z, 1, sense);
            assertThat(pair.split().repair(true, false).repairs()).anyMatch(line -> line.contains("bodies touch"));
            assertThat(pair.surface().componentVolumes()).containsExactly(new double[] {1, 1}, within(1e-12));
            assertThat(pair.split().moved(RepairTest::tilted).surface().componentVolumes())
                    .containsExactly(new double[] {1, 1}, within(1e-12));
        }
    }

    @Test
    void aHeapOfTouchingCubesStaysAHeapOfCubes() {
        Draft heap = new Draft();
        int count = 0;
        for (int i = 0; i < 216; i++) {
            if (random.nextBoolean()) {
                heap.cube(i % 6, (i / 6) % 6, Math.floorDiv(i, 36), 1, 1);
                count++;
            }
        }
        Surface surface = heap.split().surface();
        assertThat(surface.connectivity().componentCount()).isEqualTo(count);
        assertThat(surface.volume()).isCloseTo(count, within(1e-10));
    }

    @Test
    void keepsWhatIsNestedRelativeToItsContainer() {
        for (int sense : new int[] {1, -1}) {
            Draft draft = new Draft()
                    .cube(1, 1, 1, 3, -sense) // a cavity
                    .cube(0, 0, 0, 10, sense)
                    .cube(2, 2, 2, 1, sense) // an island in the cavity
                    .cube(6, 6, 6, 2, sense) // a cell in the cell
                    .cube(10, 4, 4, 2, -1) // touches from outside
                    .cube(9, 9, 0, 4, -1); // overlaps
            assertThat(draft.surface().componentVolumes())
                    .containsExactly(new double[] {-27, 1000, 1, 8, 8, 64}, within(1e-9));
        }
    }

    @Test
    void aBodyInTheHoleOfATorusIsNoCavity() {
        Draft draft = Draft.of("torus").cube(-0.01, -0.01, -0.01, 0.02, -1);
        assertThat(draft.surface().componentVolumes()[1]).isPositive();
    }

    @Test
    void removesCapsAndNeedlesWithoutChangingTheShape() {
        for (int trial = 0; trial < 200; trial++) {
            Draft draft = Draft.of(BOX);
            for (int i = 0; i <= trial % 20; i++) {
                // Half of the insertions go into the last one's triangles, which makes clusters.
                int size = draft.faces.size();
                int[] face = draft.faces.remove(size - 1 - random.nextInt(random.nextBoolean() ? 3 : size));
                Vector3 a = draft.points.get(face[0]);
                double share = random.nextBoolean() ? 0 : 0.2 + 0.6 * random.nextDouble();
                int added = draft.add(a.plus(draft.points.get(face[1]).minus(a).times(share)));
                for (int side = 0; side < 3; side++) {
                    draft.faces.add(new int[] {face[side], face[(side + 1) % 3], added});
                }
            }
            Repaired repaired =
                    draft.moved(trial % 2 == 0 ? p -> p : RepairTest::tilted).repair();
            Surface box = Draft.surface(repaired);
            assertThat(repaired.repairs()).singleElement().asString().contains("zero-area");
            assertThat(box.sigmaMax()).isLessThan(1e10);
            assertThat(box.area()).isCloseTo(22, within(1e-9));
            assertThat(box.volume()).isCloseTo(6, within(1e-9));
        }
    }

    @Test
    void fillsSmallHolesOnRequestOnly() {
        for (int trial = 0; trial < 100; trial++) {
            Draft draft = Draft.of(BOX);
            for (int i = 0; i <= trial % 6; i++) {
                draft.faces.remove(random.nextInt(draft.faces.size()));
            }
            assertThat(draft.repair().problems()).anyMatch(problem -> problem.contains("open edges"));
            Surface box = Draft.surface(draft.repair(false, true));
            assertThat(box.connectivity().componentGenus()).containsExactly(0);
            assertThat(box.volume()).isCloseTo(6, withinPercentage(1));
        }
        Draft bowl = Draft.of("sphere");
        bowl.faces.removeIf(face -> bowl.points.get(face[0]).z() > 0);
        assertThat(bowl.repair(false, true).problems()).anyMatch(problem -> problem.contains("too large to fill"));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 8", "0, 8, 9", "0, 1, 7"})
    void dropsAStrayTriangle(int a, int b, int c) {
        Draft draft = new Draft().cube(0, 0, 0, 1, 1);
        draft.points.addAll(List.of(new Vector3(0, -1, -1), new Vector3(-1, -1, 0)));
        draft.faces.add(new int[] {a, b, c});
        for (Repaired repaired : List.of(draft.repair(), draft.split().repair(true, false))) {
            assertThat(repaired.repairs()).contains("dropped 1 stray triangle");
            assertThat(Draft.surface(repaired).vertexCount()).isEqualTo(8);
            assertThat(Draft.surface(repaired).area()).isEqualTo(6);
        }
    }

    @Test
    void sidesThatWereMeshedOneByOneAreJoinedAtTheirTJunctions() {
        for (int trial = 0; trial < 30; trial++) {
            Draft cube = new Draft().cube(trial % 3 * 20, 0, 0, 1, 1);
            Draft draft = new Draft();
            for (int[] side : cube.faces) {
                Vector3 corner = cube.points.get(side[0]);
                int columns = 1 + random.nextInt(9);
                int rows = 1 + random.nextInt(9);
                Vector3 u = cube.points.get(side[1]).minus(corner).times(1.0 / columns);
                Vector3 v = cube.points.get(side[3]).minus(corner).times(1.0 / rows);
                for (int cell = 0; cell < columns * rows; cell++) {
                    Vector3 low = corner.plus(u.times(cell % columns)).plus(v.times(Math.floorDiv(cell, columns)));
                    draft.faces.add(Stream.of(low, low.plus(u), low.plus(u).plus(v), low.plus(v))
                            .mapToInt(draft::add)
                            .toArray());
                }
            }
            Repaired repaired = draft.moved(RepairTest::tilted)
                    .moved(p -> new Vector3((float) p.x(), (float) p.y(), (float) p.z()))
                    .repair();
            assertThat(repaired.repairs()).anyMatch(repair -> repair.contains("T-junction"));
            Surface closed = Draft.surface(repaired);
            assertThat(closed.connectivity().componentGenus()).containsExactly(0);
            assertThat(closed.volume()).isCloseTo(1, within(1e-5));
            assertThat(closed.sigmaMax()).isLessThan(1e3);
        }
    }

    @Test
    void aWallOnSharedVerticesIsDroppedOnBothSides() {
        Repaired repaired =
                new Draft().cube(0, 0, 0, 1, 1).cube(1, 0, 0, 1, 1).joined().repair();
        assertThat(repaired.repairs()).contains("dropped 4 faces that lay back to back");
        assertThat(Draft.surface(repaired).componentAreas()).containsExactly(10);
    }

    @Test
    void facesWrittenInBothSensesCountOnce() {
        Draft twoSided = Draft.of(BOX);
        List.copyOf(twoSided.faces).forEach(face -> twoSided.faces.add(Draft.reversed(face)));
        assertThat(twoSided.surface().volume()).isCloseTo(6, within(1e-12));
        twoSided.cube(5, 5, 5, 1, 1);
        assertThat(twoSided.surface().volume()).isCloseTo(7, within(1e-12));
    }

    @Test
    void noLidGivesAFlatSheetAVolume() {
        Draft sheet = Draft.of(BOX);
        double top = sheet.points.stream().mapToDouble(Vector3::z).max().orElseThrow();
        sheet.faces.removeIf(
                face -> Arrays.stream(face).anyMatch(v -> sheet.points.get(v).z() < top));
        assertThat(sheet.repair(false, true).problems()).anyMatch(problem -> problem.contains("open edges"));
    }

    @Test
    void dropsSmallBodiesWithWhatTheyHold() {
        Repaired all = new Draft()
                .cube(0, 0, 0, 10, 1)
                .cube(1, 1, 1, 4, -1) // a large cavity
                .cube(2, 2, 2, 1, 1) // a speck in it
                .cube(6, 6, 6, 2, -1) // a small cavity
                .cube(20, 0, 0, 3, 1) // a small body
                .cube(21, 1, 1, 1, -1) // its cavity
                .repair();
        Repaired large = Specks.drop(all, 30);
        assertThat(Draft.surface(large).componentVolumes()).containsExactly(new double[] {1000, -64}, within(1e-9));
        assertThat(large.repairs())
                .endsWith("dropped 2 bodies of less volume than 30.0", "dropped 2 cavities of less volume than 30.0");
        assertThat(Specks.drop(all, 0.5)).isSameAs(all);
        assertThat(Specks.drop(all, 1001).problems()).singleElement().asString().startsWith("no body would be left");
    }

    @Test
    void aGapIsNoCrack() {
        assertThat(Draft.of(BOX)
                        .split()
                        .moved(p -> p.plus(noise(0.01)))
                        .repair()
                        .surface())
                .isNull();
    }

    @Test
    void refusesWhatHasNoOneRightAnswer() {
        Draft fin = new Draft().cube(0, 0, 0, 1, 1);
        fin.faces.add(new int[] {0, 1, fin.add(new Vector3(1, -1, -1)), fin.add(new Vector3(0, -1, -1))});
        assertThat(String.join("\n", fin.repair().problems())).contains("3 open edges", "1 non-manifold edge at (0.5");

        Draft walled = new Draft().cube(0, 0, 0, 1, 1).cube(1, 0, 0, 1, 1).joined();
        walled.faces.remove(5);
        for (boolean fillHoles : new boolean[] {false, true}) {
            assertThat(walled.repair(false, fillHoles).problems())
                    .singleElement()
                    .asString()
                    .startsWith("4 non-manifold edges, the first at (1.0");
        }

        Draft loose = new Draft().cube(0, 0, 0, 1, 1).cube(2, 0, 0, 1, 1);
        loose.faces.subList(6, 12).clear();
        loose.faces.add(new int[] {8, 9, 10});
        assertThat(loose.repair().problems()).singleElement().asString().startsWith("3 open edges");

        Draft sheet = new Draft();
        sheet.points.addAll(List.of(Vector3.ZERO, new Vector3(1, 0, 0), new Vector3(0, 1, 0)));
        sheet.faces.addAll(List.of(new int[] {0, 1, 2}, new int[] {0, 2, 1}));
        assertThat(sheet.repair().problems()).singleElement().asString().startsWith("1 component without volume");

        Draft moebius = new Draft();
        for (int i = 0; i < 5; i++) {
            moebius.add(noise(1));
            moebius.faces.add(new int[] {i, (i + 1) % 5, (i + 2) % 5});
        }
        assertThat(String.join("\n", moebius.repair().problems())).contains("1 non-orientable part", "5 open edges");
    }

    @Test
    void anySoupGivesEitherAUsableSurfaceOrProblems() {
        for (int trial = 0; trial < 5000; trial++) {
            Draft draft = new Draft().cube(0, 0, 0, 2, 1).cube(random.nextInt(3), random.nextInt(3), 0, 1, -1);
            for (int i = random.nextInt(6); i > 0; i--) {
                int face = random.nextInt(draft.faces.size());
                switch (random.nextInt(4)) {
                    case 0 -> draft.faces.remove(face);
                    case 1 ->
                        draft.faces.add(
                                random.ints(3 + random.nextInt(5), 0, 16).toArray());
                    case 2 -> draft.faces.get(face)[0] = random.nextInt(16);
                    default -> draft.points.set(random.nextInt(16), draft.points.get(random.nextInt(16)));
                }
            }
            Repaired repaired = (trial % 3 == 0 ? draft.split() : draft).repair(false, trial % 2 == 0);
            assertThat(repaired.problems().isEmpty()).isEqualTo(repaired.surface() != null);
            if (repaired.surface() != null) {
                assertThat(repaired.surface().sigmaMax()).isFinite();
            }
        }
    }
}
