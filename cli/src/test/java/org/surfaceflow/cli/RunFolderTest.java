package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
    private static final String RUN = "run shape:ellipsoid,vertices=42 --flow vpmcf --time 0.01 ";

    @TempDir
    Path scratch;

    private Path folder;
    private String firstSummary;

    @BeforeEach
    void makeARun() throws IOException {
        folder = scratch.resolve("deep/out");
        assertThat(Invocation.of(scratch, RUN + "--out ~/deep/out").code()).isZero();
        firstSummary = Files.readString(folder.resolve("summary.json"));
    }

    private void assertRefusedAndKept(String line, String message) {
        Invocation refused = Invocation.of(scratch, line);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
        assertThat(folder.resolve("summary.json")).hasContent(firstSummary);
        assertThat(folder.resolve("final.obj")).exists();
    }

    @Test
    void aRunIsNotOverwrittenWithoutForce() {
        assertRefusedAndKept(RUN + "--out ~/deep/out --format off", "--force");
    }

    @Test
    void aRefusedCommandRemovesNothingEvenWithForce() {
        assertRefusedAndKept(RUN + "--out ~/deep/out --force --solver nope", "nope");
    }

    @Test
    void forceNeverRemovesAnInput() {
        assertRefusedAndKept("run ~/deep/out/../out/final.obj --flow vpmcf --time 1 --out ~/deep/out --force", "lost");
        assertRefusedAndKept(RUN + "--reference ~/deep/out/final.obj --format off --out ~/deep/out --force", "lost");
    }

    @Test
    void aFileIsNoFolder() {
        assertRefusedAndKept(RUN + "--out ~/deep/out/summary.json --force", "not a folder");
        assertRefusedAndKept(RUN + "--out ~/deep/out/summary.json/below", "cannot use the folder");
    }

    @Test
    void forceRemovesTheEarlierRunAndNothingElse() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.writeString(folder.resolve("final.off"), "my conversion");
        assertThat(Invocation.of(scratch, RUN + "--out ~/deep/out --force").code())
                .isZero();
        assertThat(folder.resolve("final.off")).hasContent("my conversion");

        assertThat(Invocation.of(scratch, RUN + "--out ~/deep/out --force --format OFF")
                        .code())
                .isZero();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "notes.txt",
                        "final.off",
                        "bodies.csv",
                        "history.csv",
                        "summary.json",
                        "report.html",
                        "surface.pvd",
                        "frames",
                        "checkpoint.bin",
                        "checkpoint-previous.bin",
                        ".lock");
    }

    @Test
    void forceReplacesARunWithADamagedSummary() throws IOException {
        Files.writeString(folder.resolve("summary.json"), "{\"sett");
        assertThat(Invocation.of(scratch, RUN + "--out ~/deep/out --force").code())
                .isZero();
        assertThat(folder.resolve("summary.json")).content().contains("finished");
    }

    @ParameterizedTest
    @ValueSource(strings = {RUN + "--out ~/deep/out --force", "resume ~/deep/out"})
    void theDraftsOfAKilledRunGoAndTheUsersFilesStay(String line) throws IOException {
        List<String> drafts = List.of(
                ".report-3f2a9c01d7e.tmp",
                ".mesh-9e3779b97f4a7c15.tmp",
                ".checkpoint-next.bin.tmp",
                ".summary.json.tmp",
                "surface.pvd.tmp",
                "frames/step-999999.vtp.tmp");
        List<String> mine = List.of(".report-notes.tmp", ".mesh-.tmp", "mesh-1.tmp", "final.obj.tmp", "frames/a.tmp");
        for (String name : Stream.concat(drafts.stream(), mine.stream()).toList()) {
            Files.writeString(folder.resolve(name), name);
        }

        assertThat(Invocation.of(scratch, line).code()).isZero();

        assertThat(drafts).allSatisfy(name -> assertThat(folder.resolve(name)).doesNotExist());
        assertThat(mine).allSatisfy(name -> assertThat(folder.resolve(name)).hasContent(name));
    }

    @Test
    void forceFindsTheFinalMeshOfARunWithoutASummary() throws IOException {
        Files.delete(folder.resolve("summary.json"));
        Files.writeString(folder.resolve("checkpoint.bin"), "damaged");
        Files.writeString(folder.resolve("final.off"), "my conversion");

        assertThat(Invocation.of(scratch, RUN + "--out ~/deep/out --force --format ply")
                        .code())
                .isZero();

        assertThat(folder.resolve("final.obj")).doesNotExist();
        assertThat(folder.resolve("final.off")).hasContent("my conversion");
    }

    @Test
    void aFolderWithOtherFilesNeedsNoForce() {
        assertThat(Invocation.of(scratch, RUN + "--out ~/deep").code()).isZero();
        assertThat(folder.resolve("summary.json")).hasContent(firstSummary);
    }

    /** Leaves what a kill during the first checkpoint does: a history of some length, and the checkpoint's draft. */
    private void removeAllButTheHistory(int bytes) throws IOException {
        String history = Files.readString(folder.resolve("history.csv"));
        for (Path file : Fixtures.filesUnder(folder)) {
            Files.delete(file);
        }
        Files.writeString(folder.resolve("history.csv"), history.substring(0, bytes));
        Files.writeString(folder.resolve("checkpoint-next.bin.tmp"), "surfaceflow check");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 90})
    void aRunThatWasKilledDuringItsFirstCheckpointIsStartedAgain(int bytes) throws IOException {
        removeAllButTheHistory(bytes);

        assertThat(Invocation.of(scratch, "resume ~/deep/out").err()).contains("start a run first");
        Invocation.succeeding(scratch, RUN + "--out ~/deep/out");

        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }

    @Test
    void withResultsButNoCheckpointBothCommandsAdviseForce() throws IOException {
        removeAllButTheHistory(200);

        for (String line : List.of("resume ~/deep/out", RUN + "--out ~/deep/out")) {
            assertThat(Invocation.of(scratch, line).err())
                    .contains("--force")
                    .doesNotContain("resume it", "a run first");
        }
    }

    @Test
    void aShortHistoryOfTheUsersOwnIsNotTakenForSuchARun() throws IOException {
        removeAllButTheHistory(0);
        Files.writeString(folder.resolve("history.csv"), "mine");

        assertThat(Invocation.of(scratch, RUN + "--out ~/deep/out").code()).isEqualTo(2);
        assertThat(folder.resolve("history.csv")).hasContent("mine");
    }
}
