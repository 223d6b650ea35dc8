package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    @Test
    void aFolderWithOtherFilesNeedsNoForce() {
        assertThat(Invocation.of(scratch, RUN + "--out ~/deep").code()).isZero();
        assertThat(folder.resolve("summary.json")).hasContent(firstSummary);
    }
}
