package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshFiles;

/** {@code smooth} in a pipeline. */
class SmoothCommandTest {
    private static final Surface BOX = Shapes.parse("box,size=2x2x2,edge=0.2").surface();

    @TempDir
    Path scratch;

    private Invocation smooth(String arguments) {
        return Invocation.of(scratch, "smooth " + arguments);
    }

    private List<Vector3> points(String file) throws IOException {
        Surface surface = MeshFiles.read(scratch.resolve(file));
        return IntStream.range(0, surface.vertexCount())
                .mapToObj(surface::position)
                .toList();
    }

    @Test
    void manyInputsGetAFileAndARowEachAndFailAlone() throws IOException {
        MeshFiles.write(BOX, scratch.resolve("=box.ply"));
        MeshFiles.write(BOX, scratch.resolve("other.off"));
        Files.writeString(scratch.resolve("broken.off"), "OFF\n3 1 0\n");
        String batch = "~/=box.ply ~/broken.off ~/other.off notes.txt --out ~/new/folder";

        Invocation first = smooth(batch);

        assertThat(first.code()).isEqualTo(3);
        assertThat(first.out()).contains("/4] ", "2 of 4 meshes were smoothed");
        assertThat(first.err()).contains("broken.off", "notes.txt");
        assertThat(scratch.resolve("new/folder").toFile().list()).containsOnly("=box.ply", "other.off", "results.csv");
        List<String> rows = Files.readAllLines(scratch.resolve("new/folder/results.csv"));
        assertThat(rows)
                .extracting(row -> row.split(",", -1)[2])
                .containsExactly("status", "finished", "error", "finished", "error");
        assertThat(smooth(batch).err()).contains("exists", "--force");
        assertThat(smooth(batch + " --force --json").out()).startsWith("{").contains("\"done\": 2", "\"failed\": 2");
    }

    @Test
    void aShardHasItsOwnTableAndNoInputIsReplaced() throws IOException {
        MeshFiles.write(BOX, scratch.resolve("a.ply"));
        MeshFiles.write(BOX, scratch.resolve("b.ply"));

        assertThat(smooth("~/a.ply ~/b.ply --out ~/part --shard 2/2 --format vtp")
                        .code())
                .isZero();

        assertThat(scratch.resolve("part").toFile().list()).containsOnly("b.vtp", "results-2-of-2.csv");
        assertThat(smooth("~/a.ply ~/b.ply --out ~/. --force").err()).contains("is the input");
        assertThat(smooth("~/a.ply ~/b.ply").code()).isEqualTo(2);
        assertThat(MeshFiles.read(scratch.resolve("b.ply")).area()).isEqualTo(BOX.area());
    }

    @Test
    void jsonHasTheFiguresAndEachEventsPlace() {
        Invocation done =
                smooth("shape:torus,minor=0.9,vertices=900 ~/made/ring.ply --json --topology simplify --length 1.5");

        assertThat(done.out())
                .startsWith("{")
                .endsWith("}\n")
                .contains("\"initialHandles\": 1,", "\"handles\": 0,", "\"keepsTriangles\": false,", "\"position\": [")
                .containsPattern("\"volume\": 15\\.\\d+,");
        assertThat(scratch.resolve("made/ring.ply")).exists();
    }

    @Test
    void aLidStaysInItsPlane() throws IOException {
        Invocation.succeeding(scratch, "convert shape:island,size=2x2x1,edge=0.1 ~/cut.ply --boundary pinned");

        assertThat(smooth("~/cut.ply ~/closed.ply --fill-holes --length 1").code())
                .isZero();

        Surface closed = MeshFiles.read(scratch.resolve("closed.ply"));
        assertThat(closed.volume()).isCloseTo(4, within(1e-13));
        assertThat(closed.area()).isLessThan(15.5);
        assertThat(closed.sigmaMax()).isLessThan(20);
        assertThat(points("closed.ply")).allMatch(p -> p.z() >= 0).contains(new Vector3(1, 1, 0));
    }

    @Test
    void labelledCapsAreHeld() throws IOException {
        int[] caps = IntStream.range(0, BOX.triangleCount())
                .map(t -> IntStream.range(0, 3)
                                        .map(k -> (int)
                                                BOX.position(BOX.connectivity().corner(t, k))
                                                        .z())
                                        .sum()
                                / 3
                        + 2)
                .toArray();
        MeshFiles.write(
                BOX.withField(SurfaceField.ofLabels("face", SurfaceField.Place.TRIANGLE, caps)),
                scratch.resolve("capped.vtp"));

        assertThat(smooth("~/capped.vtp ~/held.vtp --pin face=1,3 --length 1.5").code())
                .isZero();

        List<Vector3> onCaps =
                points("capped.vtp").stream().filter(p -> Math.abs(p.z()) == 1).toList();
        assertThat(points("held.vtp")).containsAll(onCaps).doesNotContain(new Vector3(1, 1, 0));
        assertThat(smooth("~/capped.vtp ~/none.vtp --pin face=1,7").err()).contains("'7'", "'face'");
    }

    @Test
    void adviceNamesOnlyOptionsThatTheCommandHas() {
        String message = "it failed; " + Advice.SMALLER_EDGES + " may help; or " + Advice.UNITE + ".";

        assertThat(OptionHints.addTo(message, Set.of("--unite")))
                .isEqualTo("it failed; or " + Advice.UNITE + " (--unite).");
    }
}
