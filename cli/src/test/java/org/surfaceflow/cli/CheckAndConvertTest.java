package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.io.MeshFiles;

class CheckAndConvertTest {
    private static final String OPEN_CUBE = "v 0 0 0;v 1 0 0;v 0 1 0;v 1 1 0;v 0 0 1;v 1 0 1;v 0 1 1;v 1 1 1;"
            + "f 1 3 4 2;f 5 6 8 7;f 1 2 6 5;f 3 7 8 4;f 1 5 7 3;";

    @TempDir
    Path scratch;

    @BeforeEach
    void writeMeshes() throws IOException {
        Files.writeString(scratch.resolve("open.obj"), OPEN_CUBE.replace(';', '\n'));
        Files.writeString(scratch.resolve("cube.obj"), (OPEN_CUBE + "f 2 4 8 6").replace(';', '\n'));
    }

    @Test
    void checkMeasuresTheRepairedMesh() {
        Invocation json = Invocation.of(scratch, "check ~/cube.obj --json");
        assertThat(json.code()).isZero();
        assertThat(json.out())
                .contains("\"triangles\": 12,", "\"genus\": [ 0 ]", "\"area\": 6.0,", "\"volume\": 1.0,")
                .contains("\"repairs\": [ \"triangulated 6 polygons\" ]", "\"problems\": []");
        assertThat(Invocation.of(scratch, "check shape:torus").out()).contains("genus       1", "can be run");
    }

    @Test
    void convertRemovesTheDraftThatAKilledOneLeft() throws IOException {
        Path draft = Files.writeString(scratch.resolve(".draft-1f.tmp"), "half a mesh");
        assertThat(Invocation.of(scratch, "convert ~/cube.obj ~/cube.vtk").code())
                .isZero();
        assertThat(draft).doesNotExist();
        assertThat(Invocation.of(scratch, "check ~/cube.vtk --json").out()).contains("\"volume\": 1.0,");
    }

    @Test
    void checkListsProblemsAndExitsWithTwo() {
        Invocation json = Invocation.of(scratch, "check ~/open.obj --json");
        assertThat(json.code()).isEqualTo(2);
        assertThat(json.out()).contains("\"volume\": null", "4 open edges, the first at (1");
        assertThat(Invocation.of(scratch, "check ~/open.obj").out()).contains("cannot be run", "--fill-holes");
        assertThat(Invocation.of(scratch, "check ~/absent.obj").err()).contains("no such file");
    }

    /** Writes the unit cube, and a second one whose lowest corner is on its diagonal. */
    private void writeTwoCubes(double corner, double side) throws IOException {
        StringBuilder text = new StringBuilder(OPEN_CUBE + "f 2 4 8 6;");
        for (int i = 0; i < 8; i++) {
            text.append("v " + (corner + side * (i & 1)) + " " + (corner + side * (i >> 1 & 1)) + " "
                    + (corner + side * (i >> 2)) + ";");
        }
        text.append("f 9 11 12 10;f 13 14 16 15;f 9 10 14 13;f 11 15 16 12;f 9 13 15 11;f 10 12 16 14;");
        Files.writeString(scratch.resolve("two.obj"), text.toString().replace(';', '\n'));
    }

    @Test
    void checkListsCrossingsButNotContacts() throws IOException {
        writeTwoCubes(0.7, 2);
        Invocation json = Invocation.of(scratch, "check ~/two.obj --json");
        assertThat(json.code()).isZero();
        assertThat(json.out()).contains("\"crossings\": 1,", "\"crossingPositions\": [ [ ", "\"problems\": []");
        assertThat(Invocation.of(scratch, "check ~/two.obj").out())
                .containsOnlyOnce("passes through itself at (")
                .contains("can be run");

        writeTwoCubes(1, 2);
        assertThat(Invocation.of(scratch, "check ~/two.obj --json").out())
                .contains("\"crossings\": 0,", "\"crossingPositions\": []");
    }

    @Test
    void specksAreDroppedOnRequest() throws IOException {
        writeTwoCubes(2, 0.5);
        String convert = "convert ~/two.obj ~/out.off --force --drop-smaller-than ";
        assertThat(Invocation.of(scratch, convert + 0.2).out()).contains("dropped 1 body of less volume than 0.2");
        assertThat(MeshFiles.read(scratch.resolve("out.off")).componentVolumes())
                .containsExactly(1);

        String run = "run ~/two.obj --flow vpmcf --time 1e-4 --steps 1 --out ~/run --drop-smaller-than 0.2";
        assertThat(Invocation.of(scratch, run).code()).isZero();
        assertThat(scratch.resolve("run/summary.json")).content().contains("\"components\": 1,", "dropped 1 body");

        for (String line : List.of(convert + 2, "convert shape:sphere ~/out.off --force --drop-smaller-than 9")) {
            Invocation refused = Invocation.of(scratch, line);
            assertThat(refused.code()).isEqualTo(2);
            assertThat(refused.err()).contains("no body would be left", "--drop-smaller-than");
        }
        for (String volume : List.of("-1", "NaN", "Infinity")) {
            assertThat(Invocation.of(scratch, convert + volume).err())
                    .contains("--drop-smaller-than: the volume must be finite and not negative");
        }
    }

    @Test
    void convertWritesOnlyWhatCanBeRun() throws IOException {
        Invocation refused = Invocation.of(scratch, "convert ~/open.obj ~/out.off");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("4 open edges");
        assertThat(scratch.resolve("out.off")).doesNotExist();

        assertThat(Invocation.of(scratch, "convert ~/open.obj ~/out.off --fill-holes")
                        .out())
                .contains("filled 1 hole");
        assertThat(MeshFiles.read(scratch.resolve("out.off")).volume()).isEqualTo(1);
    }

    @Test
    void convertRemeshesOnRequest() throws IOException {
        assertThat(Invocation.of(scratch, "convert ~/cube.obj ~/out.off --remesh --edge-length 0.1 --max-vertices 300")
                        .code())
                .isZero();
        assertThat(MeshFiles.read(scratch.resolve("out.off")).vertexCount()).isBetween(100, 300);
        assertThat(Invocation.of(scratch, "convert ~/cube.obj ~/out.off --edge-length 1")
                        .err())
                .contains("need --remesh");
        assertThat(Invocation.of(scratch, "convert ~/cube.obj ~/out.off --remesh --edge-length 0")
                        .err())
                .contains("must be positive");
    }

    @Test
    void convertMeetsANumberOfVertices() throws IOException {
        String convert = "convert ~/cube.obj ~/out.off --vertices ";
        assertThat(Invocation.of(scratch, convert + "400").err()).contains("needs --remesh");
        assertThat(Invocation.of(scratch, convert + "3 --remesh").err()).contains("--vertices", "at least 4");
        assertThat(Invocation.of(scratch, convert + "400 --remesh --edge-length 1")
                        .err())
                .contains("cannot be combined");
        assertThat(Invocation.of(scratch, convert + "400 --remesh").code()).isZero();
        assertThat(MeshFiles.read(scratch.resolve("out.off")).vertexCount()).isBetween(380, 400);
    }

    @Test
    void aLowVertexLimitGetsAWarning() {
        assertThat(Invocation.of(scratch, "convert shape:sphere,vertices=162 ~/out.off --remesh --max-vertices 60")
                        .out())
                .containsOnlyOnce("may have moved the surface");
    }

    @Test
    @Tag("long")
    void aVertexLimitThatCostsTheShapeIsNotSilent() {
        String warning = "may have moved the surface by more than 0.2%";
        String convert = "convert shape:sphere ~/out.off --remesh --max-vertices ";
        String run = "run shape:sphere --flow vpmcf --time 1e-3 --out ~/run --force --max-vertices ";

        assertThat(Invocation.of(scratch, convert + 60).out()).containsOnlyOnce(warning);
        assertThat(Invocation.of(scratch, convert + 1400).out()).doesNotContain(warning);
        assertThat(Invocation.of(scratch, run + 60).err()).containsOnlyOnce(warning);
        assertThat(scratch.resolve("run/summary.json")).content().contains(warning);
        assertThat(Invocation.of(scratch, run + 1400).err()).doesNotContain(warning);
    }

    @Test
    void convertSparesItsInput() {
        assertThat(Invocation.of(scratch, "convert ~/cube.obj ~/./cube.obj").err())
                .contains("is the input");
        assertThat(scratch.resolve("cube.obj")).content().contains("f 2 4 8 6");
    }

    @Test
    void uniteGivesOneBodyWithTheVolumeOfTheUnion() throws IOException {
        writeTwoCubes(0.5, 1);
        Invocation united = Invocation.of(scratch, "convert ~/two.obj ~/one.off --unite");
        assertThat(united.out()).contains("united", "from 2 to 1");
        assertThat(MeshFiles.read(scratch.resolve("one.off")).volume()).isCloseTo(2 - 0.125, withinPercentage(0.3));
        assertThat(Invocation.of(scratch, "check ~/two.obj --unite --json").out())
                .contains("\"components\": 1,", "\"crossings\": 0,");
    }

    @Test
    void aRunFromAUnionThatMergesIsResumedWithoutItsOptions() throws IOException {
        writeTwoCubes(0.5, 1);
        String options = " --flow surface-diffusion --unite --at-contact merge --frames 0 --time 1e-6";
        assertThat(Invocation.of(scratch, "run ~/two.obj --out ~/run" + options).code())
                .isZero();
        assertThat(Invocation.of(scratch, "resume ~/run --time 2e-6").code()).isZero();
        assertThat(scratch.resolve("run/summary.json"))
                .content()
                .contains("\"components\": 1,", "\"atContact\": \"merge\"");
    }

    @Test
    void smoothWritesOneFileAndSaysWhatHasChanged() throws IOException {
        writeTwoCubes(1, 1);
        Invocation smooth = Invocation.of(scratch, "smooth ~/two.obj ~/smooth.off --length 0.8");
        assertThat(smooth.code()).isZero();
        assertThat(smooth.out())
                .contains("volume      2.00000000 -> 2.00000000", "area ", "distance ", "components  2 ->", "events ");
        assertThat(MeshFiles.read(scratch.resolve("smooth.off")).volume()).isCloseTo(2, within(1e-13));
        assertThat(Invocation.of(scratch, "smooth ~/cube.obj ~/smooth.stl", true)
                        .out())
                .contains("100% [", "length ");
    }

    @ParameterizedTest
    @CsvSource({
        "~/cube.obj ~/out.ply --length 0, --length",
        "~/cube.obj ~/out.ply --length 1e-9, heap",
        "~/cube.obj ~/cube.obj, is the input",
        "~/cube.obj ~/out.txt, out.txt",
        "~/cube.obj ~/cube.obj/out.ply, cannot write",
        "~/cube.obj ~/open.obj, --force",
        "~/cube.obj, OUTPUT",
        "~/cube.obj ~/out.ply --topology any, simplify",
        "~/cube.obj ~/out.ply --topology free --max-distance 1, --max-distance",
        "~/cube.obj ~/out.ply --shard 1/2, --out",
        "~/cube.obj ~/out.ply --pin group=1, no field",
        "~/open.obj ~/out.ply --pin absent, absent"
    })
    void smoothRefusesBadInputAndWritesNothing(String arguments, String reason) {
        Invocation refused = Invocation.of(scratch, "smooth " + arguments);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains(reason);
        assertThat(scratch.resolve("out.ply")).doesNotExist();
    }
}
