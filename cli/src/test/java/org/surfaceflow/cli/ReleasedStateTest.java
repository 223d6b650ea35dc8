package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.runs.RunFolder;

/** Checks what each stored run of format version 2 is there for. Its command is in runs.txt. */
class ReleasedStateTest {
    private static final Path RELEASE = Fixtures.RELEASED.resolve("054e0a4");

    @TempDir
    Path scratch;

    private void resume(String name) throws IOException {
        Fixtures.resume(RELEASE.resolve("runs/" + name), scratch);
    }

    private static double[] field(Surface surface, String name) {
        return surface.field(name).orElseThrow().values();
    }

    private static List<Vector3> places(Surface surface) {
        return IntStream.range(0, surface.vertexCount())
                .mapToObj(surface::position)
                .toList();
    }

    private List<String[]> rows(String table) throws IOException {
        return Files.readAllLines(scratch.resolve(table)).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
    }

    /** The flow has the tension 2, and the release did not scale the wall's energy by that. */
    @Test
    void aWallKeepsItsPlaneAndItsEnergy() throws IOException {
        resume("wall");

        Surface drop = Fixtures.read(scratch.resolve("final.obj"));
        assertThat(drop.connectivity().rims()).hasSize(1);
        int[] rim = drop.connectivity().rims().get(0);
        double wetted = 0;
        for (int k = 0; k < rim.length; k++) {
            assertThat(drop.position(rim[k]).z()).isZero();
            wetted += drop.position(rim[k])
                            .cross(drop.position(rim[(k + 1) % rim.length]))
                            .z()
                    / 2;
        }
        assertThat(RunFolder.at(scratch).summary().orElseThrow().number("energy"))
                .isCloseTo(2 * drop.area() - Math.cos(Math.toRadians(140)) * Math.abs(wetted), within(1e-9));
    }

    @Test
    void pinsStayWhereTheyWere() throws IOException {
        resume("fields");

        List<Vector3> pins = places(Fixtures.read(RELEASE.resolve("inputs/egg.ply"))).stream()
                .filter(place -> place.x() > 1.25)
                .toList();
        assertThat(pins).hasSizeGreaterThan(3);
        assertThat(places(Fixtures.read(scratch.resolve("final.ply")))).containsAll(pins);
    }

    @Test
    void coloursNumbersAndLabelsReachTheResultAndTheLaterFrames() throws IOException {
        resume("fields");

        assertThat(scratch.resolve("final.ply"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("uint8 red\n", "uint8 green\n", "uint8 blue\n", "float height\n", "int side\n", "int half\n")
                .contains("distance_from_input");
        Surface last = Fixtures.read(scratch.resolve("final.ply"));
        assertHasTheFieldsOfTheEgg(last);
        double[] height = field(last, "height");
        assertThat(field(last, "green"))
                .as("colours are interpolated from now on")
                .containsExactly(Arrays.stream(height).map(z -> 128 - 100 * z).toArray(), within(1.5));
        List<Path> frames = Fixtures.filesUnder(scratch.resolve("frames"));
        assertThat(scratch.resolve("surface.pvd")).content().contains("\"0.01\"", "\"0.2\"", "\"0.3\"");
        assertThat(frames).hasSize(4);
        for (Path frame : frames) {
            assertHasTheFieldsOfTheEgg(Fixtures.read(frame));
        }
    }

    /**
     * The input's fields are functions of the place, and the surface moves by less than 0.2. The release stored byte
     * colours as labels, so a colour may be that of an input vertex 0.25 away.
     */
    private static void assertHasTheFieldsOfTheEgg(Surface egg) {
        double[] red = field(egg, "red");
        double[] green = field(egg, "green");
        double[] height = field(egg, "height");
        double[] side = field(egg, "side");
        assertThat(field(egg, "blue")).containsOnly(200);
        assertThat(side).containsOnly(2, 7);
        for (int vertex = 0; vertex < egg.vertexCount(); vertex++) {
            Vector3 at = egg.position(vertex);
            assertThat(height[vertex]).isCloseTo(at.z(), within(0.2));
            assertThat(red[vertex]).isCloseTo(128 + 100 * at.y(), within(40.0));
            assertThat(green[vertex]).isCloseTo(128 - 100 * height[vertex], within(25.0));
            if (Math.abs(at.x()) > 0.5) {
                assertThat(side[vertex]).isEqualTo(at.x() > 0 ? 7 : 2);
            }
        }
        double[] half = field(egg, "half");
        int[] corners = egg.connectivity().corners();
        assertThat(half).hasSize(egg.triangleCount()).containsOnly(3, 5);
        for (int triangle = 0; triangle < half.length; triangle++) {
            double z = egg.position(corners[3 * triangle]).z();
            if (Math.abs(z) > 0.6) {
                assertThat(half[triangle]).isEqualTo(z > 0 ? 3 : 5);
            }
        }
    }

    /** The input has gold above and lead below, and each has its own half of the texture. */
    @Test
    void textureCoordinatesGroupsAndMaterialsReachTheResult() throws IOException {
        resume("textures");

        List<String> lines = Files.readAllLines(scratch.resolve("final.obj"));
        assertThat(lines)
                .containsSubsequence("mtllib paints.mtl", "o egg", "g top", "usemtl gold", "g bottom", "usemtl lead");
        List<double[]> points = numbers(lines, "v ");
        List<double[]> texture = numbers(lines, "vt ");
        int firstOfLead = lines.indexOf("usemtl lead");
        int faces = 0;
        for (int line = 0; line < lines.size(); line++) {
            if (lines.get(line).startsWith("f ")) {
                faces++;
                for (String corner : lines.get(line).substring(2).split(" ", -1)) {
                    String[] numbers = corner.split("/", -1);
                    double[] at = points.get(Integer.parseInt(numbers[0]) - 1);
                    assertThat(texture.get(Integer.parseInt(numbers[1]) - 1))
                            .containsExactly(
                                    new double[] {(line < firstOfLead ? 0.25 : 0.75) + at[0] / 8, 0.5 + at[1] / 4},
                                    within(0.05));
                }
            }
        }
        assertThat(faces).isEqualTo(80);
    }

    private static List<double[]> numbers(List<String> lines, String prefix) {
        return lines.stream()
                .filter(line -> line.startsWith(prefix))
                .map(line -> Arrays.stream(line.split(" "))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void bodiesKeepTheirNumbersAndVolumesAfterAMerge() throws IOException {
        resume("merge");

        List<String[]> rows = rows("bodies.csv");
        List<Double> volumes = rows.stream().map(row -> Double.valueOf(row[2])).toList();
        int last = rows.size() - 1;
        assertThat(rows)
                .filteredOn(row -> row[0].equals("0.1"))
                .extracting(row -> row[1])
                .containsExactly("0", "2");
        assertThat(volumes.get(last - 1)).isCloseTo(volumes.get(0) + volumes.get(1), withinPercentage(1e-11));
        assertThat(volumes.get(last)).isCloseTo(volumes.get(2), withinPercentage(1e-11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"constraints", "plugin"})
    void aVesicleKeepsItsArea(String name) throws IOException {
        resume(name);

        List<Double> areas =
                rows("history.csv").stream().map(row -> Double.valueOf(row[4])).toList();
        assertThat(areas).allSatisfy(area -> assertThat(area).isCloseTo(areas.get(0), withinPercentage(1e-10)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gauss", "bubble", "bilayer", "trap", "wave", "mixed"})
    void aFlowThatWasCompiledAgainstTheReleaseRuns(String flow) throws IOException {
        Invocation.succeeding(
                scratch,
                "run shape:ellipsoid,vertices=162 --time 1e-3 --steps 4 --frames 0 --out ~/out --flow " + flow
                        + " --plugins " + RELEASE.resolve("plugins"));

        assertThat(rows("out/history.csv")).hasSize(5);
    }

    @Test
    void aBatchKnowsTheRunByItsFingerprint() throws IOException {
        Fixtures.copy(RELEASE.resolve("runs/constraints"), scratch.resolve("ellipsoid,vertices=92"));
        List<String> begun = Files.readAllLines(RELEASE.resolve("runs/constraints/history.csv"));
        String line = Files.readAllLines(RELEASE.resolve("runs.txt")).stream()
                .filter(command -> command.endsWith("runs/constraints"))
                .findAny()
                .orElseThrow();

        Invocation.succeeding(scratch, line.replace("runs/constraints", "~/. --shard 1/1"));

        assertThat(Files.readAllLines(scratch.resolve("ellipsoid,vertices=92/history.csv")))
                .hasSizeGreaterThan(begun.size())
                .startsWith(begun.toArray(String[]::new));
    }
}
