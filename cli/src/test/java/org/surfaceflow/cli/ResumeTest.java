package org.surfaceflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.runs.RunFolder;
import org.surfaceflow.runs.folder.FolderLock;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;

class ResumeTest {
    private static final String RUN =
            "run shape:ellipsoid,vertices=92 --flow surface-diffusion --quiet --checkpoint-seconds 0 ";

    @TempDir
    Path scratch;

    private Invocation succeed(String line) {
        return Invocation.succeeding(scratch, line);
    }

    private void assertSameResults() {
        for (String file : List.of("final.obj", "history.csv", "surface.pvd")) {
            assertThat(scratch.resolve("b/" + file)).hasSameBinaryContentAs(scratch.resolve("a/" + file));
        }
    }

    @Test
    void aDamagedCheckpointFallsBackToTheOneBefore() throws IOException {
        succeed(RUN + "--time 0.2 --out ~/a");
        succeed(RUN + "--time 0.2 --out ~/b");
        Path latest = scratch.resolve("b/checkpoint.bin");
        byte[] bytes = Files.readAllBytes(latest);
        bytes[bytes.length / 2] ^= 1;
        Files.write(latest, bytes);
        Files.writeString(scratch.resolve("b/history.csv"), "99,step,0.3", StandardOpenOption.APPEND);
        Files.delete(scratch.resolve("b/final.obj"));

        assertThat(succeed("resume ~/b").err()).contains("damaged", "checkpoint-previous.bin");

        assertSameResults();
    }

    @Test
    void withNoGoodCheckpointNothingIsTouched() throws IOException {
        succeed(RUN + "--time 0.01 --out ~/a");
        Files.writeString(scratch.resolve("a/checkpoint.bin"), "");
        Files.writeString(scratch.resolve("a/checkpoint-previous.bin"), "surfaceflow checkpoint\n\0\0\0\7");

        Invocation refused = Invocation.of(scratch, "resume ~/a");

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("not a checkpoint", "format version 7", "--force");
        assertThat(scratch.resolve("a/summary.json")).exists();
    }

    @Test
    void fixedStepsAreExtendedOnTheSameGrid() {
        succeed(RUN + "--time 0.125 --steps 16 --out ~/a");
        succeed(RUN + "--time 0.0625 --steps 8 --out ~/b");

        succeed("resume ~/b --time 0.125");

        assertSameResults();
    }

    @Test
    void aFinishedRunIsExtendedButNotTakenBack() {
        succeed(RUN + "--time 0.05 --out ~/a");

        assertThat(Invocation.of(scratch, "resume ~/a --time 0.01").err()).contains("already");
        succeed("resume ~/a --until-equilibrium");

        assertThat(scratch.resolve("a/summary.json")).content().contains("\"status\": \"equilibrium\"");
        assertThat(scratch.resolve("a/history.csv"))
                .content()
                .containsOnlyOnce("start")
                .contains(",step,0.05,");
    }

    @Test
    void javaAndTheCommandLineResumeEachOthersRuns() throws IOException {
        Simulation simulation =
                Simulation.of(Shapes.parse("ellipsoid,vertices=92")).flow("surface-diffusion");
        RunFolder.at(scratch.resolve("a")).run(simulation.fixedSteps(2), End.time(0.01));
        succeed(RUN + "--time 0.01 --steps 2 --out ~/b");

        succeed("resume ~/a --time 0.02");
        RunFolder.at(scratch.resolve("b")).resume(End.time(0.02));

        assertSameResults();
        assertThat(scratch.resolve("a/history.csv")).content().contains("4,step,0.02,");
    }

    @Test
    void anEditedHistoryIsKeptAside() throws IOException {
        succeed(RUN + "--time 0.01 --out ~/a");
        Files.writeString(scratch.resolve("a/history.csv"), "my edits");

        assertThat(succeed("resume ~/a --time 0.02").err()).contains("has changed");

        assertThat(scratch.resolve("a"))
                .isDirectoryContaining(file -> file.toFile().length() == "my edits".length());
    }

    @Test
    void twoRunsCannotShareAFolder() throws IOException {
        succeed(RUN + "--time 0.01 --out ~/a");

        try (FolderLock lock = FolderLock.acquire(scratch.resolve("a"), warning -> {})) {
            for (String line : List.of("resume ~/a", RUN + "--time 0.01 --out ~/a --force")) {
                assertThat(Invocation.of(scratch, line).err()).contains("another run is using");
            }
            assertThat(lock.file().resolveSibling("summary.json")).exists();
        }
    }

    @Test
    void aFullDiskLeavesTheEarlierFilesWhole() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        succeed(RUN + "--time 0.01 --out ~/a");
        Files.createSymbolicLink(scratch.resolve("a/surface.pvd.tmp"), Path.of("/dev/full"));

        Invocation stopped = Invocation.of(scratch, "resume ~/a --time 0.02");

        assertThat(stopped.code()).isEqualTo(3);
        assertThat(stopped.err())
                .contains("cannot write", "surface.pvd", "Make room", "surfaceflow resume " + scratch.resolve("a"))
                .contains("; area ", "The last good surface is in");
        assertThat(MeshFiles.read(scratch.resolve("a/final.obj")).volume()).isPositive();
        succeed("resume ~/a --time 0.02");
    }

    @Test
    void aboutAsManyFramesAreKeptAsAskedFor() throws IOException {
        succeed(RUN + "--time 0.1 --steps 101 --frames 10 --out ~/a");

        List<Path> frames = Fixtures.filesUnder(scratch.resolve("a/frames"));

        assertThat(frames).hasSizeBetween(7, 15);
        assertThat(scratch.resolve("a/surface.pvd"))
                .content()
                .contains(frames.stream()
                        .map(file -> "frames/" + file.getFileName())
                        .toList())
                .contains("step-000000", "step-000101");
        assertThat(scratch.resolve("a/report.html")).isNotEmptyFile();
    }

    /** The folder was written by the release that brought format version 1, and must never be regenerated. */
    @Test
    void aStoredRunOfFormatVersion1GoesOn() throws IOException {
        Files.createDirectory(scratch.resolve("old"));
        for (String file : List.of("checkpoint.bin", "history.csv")) {
            Files.copy(Path.of("src/test/resources/run-version-1", file), scratch.resolve("old/" + file));
        }
        String history = Files.readString(scratch.resolve("old/history.csv"));

        assertThat(succeed("resume ~/old --time 0.2").butForCoarseness().err()).isEmpty();

        succeed("run shape:ellipsoid,vertices=162 --flow surface-diffusion --time 0.2 --remesh off --out ~/new");
        Surface resumed = MeshFiles.read(scratch.resolve("old/final.obj"));
        Surface fresh = MeshFiles.read(scratch.resolve("new/final.obj"));
        assertThat(resumed.volume() / fresh.volume()).isCloseTo(1, within(1e-13));
        assertThat(resumed.area() / fresh.area()).isCloseTo(1, within(1e-3));
        assertThat(scratch.resolve("old/history.csv")).content().startsWith(history);
    }
}
