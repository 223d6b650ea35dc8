package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.io.MeshFiles;

class BatchTest {
    private static final String OPTIONS = " --flow vpmcf --time 0.1 --checkpoint-seconds 0 --out ~/out";

    @TempDir
    Path scratch;

    @BeforeEach
    void writeInputs() throws IOException {
        MeshFiles.write(Shapes.parse("ellipsoid,vertices=92").surface(), scratch.resolve("a.obj"));
        MeshFiles.write(Shapes.parse("ellipsoid,vertices=162").surface(), scratch.resolve("=b,1.off"));
        Files.writeString(scratch.resolve("bad.obj"), "v 1 2\n");
    }

    @Test
    void aBadFileFailsAloneAndTheOthersGiveWhatTheyWouldAlone() throws IOException {
        Invocation batch = Invocation.of(scratch, "run ~/a.obj ~/bad.obj ~/=b,1.off" + OPTIONS);

        assertThat(batch.code()).isEqualTo(3);
        assertThat(batch.butForCoarseness().err()).contains("bad.obj").doesNotContain("a.obj");
        List<String> table = Files.readAllLines(scratch.resolve("out/results.csv"));
        assertThat(table).hasSize(4);
        assertThat(table.get(1)).contains(",a,finished,0.1,");
        assertThat(table.get(2)).contains(",bad,error,");
        assertThat(table.get(3)).contains(",\"'=b,1\",finished,");
        Invocation.of(scratch, "run ~/a.obj" + OPTIONS + "-alone");
        assertThat(scratch.resolve("out/a/final.obj")).hasSameBinaryContentAs(scratch.resolve("out-alone/final.obj"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run --flow vpmcf --time 0.1", "smooth"})
    void anErrorNamesItsInputOnce(String command) {
        String inputs = " ~/bad.obj " + scratch + "//missing.stl ~/notes.txt shape:cone";

        String said = Invocation.of(scratch, command + inputs + " --out ~/out").err();

        assertThat(List.of("bad.obj", "missing.stl", "notes.txt", "shape:cone"))
                .allSatisfy(name -> assertThat(said).containsOnlyOnce(name));
    }

    @Test
    void aSecondCallSkipsWhatEndedAndResumesWhatDidNot() throws IOException {
        String line = "run ~/a.obj ~/=b,1.off" + OPTIONS;
        Invocation.of(scratch, line);
        byte[] whole = Files.readAllBytes(scratch.resolve("out/a/final.obj"));
        for (String file : List.of("summary.json", "final.obj", "checkpoint.bin")) {
            Files.delete(scratch.resolve("out/a").resolve(file));
        }

        Invocation again = Invocation.of(scratch, line + " --threads 1");

        assertThat(again.code()).isZero();
        assertThat(again.out()).contains("1.off: finished (from before)").containsOnlyOnce("from before");
        assertThat(scratch.resolve("out/a/final.obj")).hasBinaryContent(whole);
    }

    @Test
    void otherOptionsOrAChangedInputAreNotTakenForDone() throws IOException {
        String line = "run ~/a.obj ~/=b,1.off" + OPTIONS;
        Invocation.of(scratch, line);

        assertThat(Invocation.of(scratch, line + " --alpha 2").err()).contains("a.obj", "1.off", "--force");
        MeshFiles.write(Shapes.parse("sphere,vertices=92").surface(), scratch.resolve("a.obj"));
        assertThat(Invocation.of(scratch, line).err()).contains("a.obj").doesNotContain("1.off");
        assertThat(Invocation.of(scratch, line + " --force").code()).isZero();
    }

    @Test
    void aChangedReferenceIsNotTakenForDone() throws IOException {
        String line = "run ~/a.obj --shard 1/1 --reference ~/reference.off" + OPTIONS;
        MeshFiles.write(Shapes.parse("sphere,vertices=92").surface(), scratch.resolve("reference.off"));
        assertThat(Invocation.of(scratch, line).code()).isZero();
        assertThat(Invocation.of(scratch, line).out()).contains("from before");

        MeshFiles.write(Shapes.parse("ellipsoid,vertices=92").surface(), scratch.resolve("reference.off"));

        Invocation again = Invocation.of(scratch, line);
        assertThat(again.code()).isEqualTo(3);
        assertThat(again.err()).contains("another reference", "--force");
    }

    @Test
    void aRunThatDidNotNoteItsReferenceIsNotTakenForDoneHoweverOldThatIs() throws IOException {
        String line = "run ~/a.obj --shard 1/1 --reference ~/reference.off" + OPTIONS;
        Path reference = scratch.resolve("reference.off");
        MeshFiles.write(Shapes.parse("sphere,vertices=92").surface(), reference);
        Invocation.of(scratch, line);
        Path summary = scratch.resolve("out/a/summary.json");
        Files.writeString(summary, Files.readString(summary).replaceFirst("(\"fingerprint\": \"\\w+)-\\w+", "$1"));
        MeshFiles.write(Shapes.parse("ellipsoid,vertices=92").surface(), reference);
        Files.setLastModifiedTime(reference, FileTime.fromMillis(1000));

        assertThat(Invocation.of(scratch, line).err()).contains("another reference", "--force");
        Invocation.succeeding(scratch, "resume ~/out/a --time 0.2");
    }

    @Test
    void aBareNameOfAnyShapeGetsTheHint() {
        assertThat(Invocation.of(scratch, "run island box" + OPTIONS).err())
                .contains("write shape:island", "write shape:box");
    }

    @Test
    void anEdgeLengthIsJudgedByEachInputsOwnSize() {
        Invocation batch = Invocation.of(
                scratch,
                "run shape:sphere,radius=1e-6,vertices=162 ~/a.obj --edge-length 3e-7 --flow vpmcf --scaled-time 0.01 --out ~/out");

        assertThat(batch.out()).contains("1 of 2 runs");
        assertThat(batch.butForCoarseness().err())
                .contains("a.obj", "heap", "--edge-length")
                .doesNotContain("sphere");
    }

    @Test
    void shardsShareTheInputsOutBetweenThem() {
        String line = "run ~/a.obj ~/=b,1.off shape:sphere,vertices=42" + OPTIONS;

        Invocation.of(scratch, line + " --shard 1/2");
        assertThat(scratch.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("a", "sphere,vertices=42", "results-1-of-2.csv");
        Invocation.of(scratch, line + " --shard 0/2");

        assertThat(Invocation.of(scratch, line).out().lines().filter(row -> row.contains("from before")))
                .hasSize(3);
        assertThat(Invocation.of(scratch, line + " --shard 3/2").code()).isEqualTo(2);
    }

    @Test
    void aBadOptionIsRefusedOnce() {
        Invocation refused = Invocation.of(scratch, "run ~/a.obj ~/=b,1.off --solver nope" + OPTIONS);

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).containsOnlyOnce("nope");
    }
}
