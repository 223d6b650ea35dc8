package org.surfaceflow.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

class RunFolderTest {
    private static final Simulation SIMULATION =
            Simulation.of(Shapes.parse("ellipsoid,vertices=42")).flow("vpmcf").fixedSteps(6);
    private static final End END = End.time(0.03);

    @TempDir
    Path scratch;

    private RunFolder folder(String name) {
        return RunFolder.at(scratch.resolve(name));
    }

    private static Consumer<Step> atStep(int number, Runnable action) {
        return step -> {
            if (step.number() == number) {
                action.run();
            }
        };
    }

    private void assertResumesAsIfLeftAlone(String name) throws IOException {
        assertThat(folder(name).resume().status()).isEqualTo(Status.FINISHED);
        folder("alone").run(SIMULATION, END);
        for (String file : List.of("final.obj", "history.csv", "surface.pvd")) {
            assertThat(scratch.resolve(name).resolve(file))
                    .hasSameBinaryContentAs(scratch.resolve("alone").resolve(file));
        }
    }

    @Test
    void aRunFillsItsFolderAndItsSummaryCanBeRead() throws IOException {
        List<Double> shares = new ArrayList<>();
        RunFolder folder =
                folder("a").format(MeshFormat.PLY).onProgress((step, share) -> shares.add(share.orElseThrow()));
        assertThat(folder.summary()).isEmpty();

        Result result = folder.run(SIMULATION, END);

        assertThat(folder.path().toFile().list())
                .contains(
                        "final.ply",
                        "history.csv",
                        "summary.json",
                        "report.html",
                        "surface.pvd",
                        "frames",
                        "checkpoint.bin");
        assertThat(MeshFiles.read(folder.path().resolve("final.ply")).positions())
                .isEqualTo(SIMULATION.run(END).surface().positions());
        assertThat(shares).hasSize(7).isSorted().startsWith(0.0).endsWith(1.0);
        Summary summary = folder.summary().orElseThrow();
        assertThat(summary.status()).isEqualTo(Status.FINISHED);
        assertThat(summary.message()).isEqualTo(result.message());
        assertThat(summary.number("area")).isEqualTo(result.last().area());
        assertThat(summary.text("settings/steps")).contains("6");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> summary.number("aera"))
                .withMessageContaining("aera");
    }

    @Test
    void aChoiceChangesOnlyItsCopy() throws IOException {
        RunFolder folder = folder("a");
        folder.replace(true).frames(0).run(SIMULATION, END);

        assertThat(folder.path().resolve("frames")).doesNotExist();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> folder.run(SIMULATION, END))
                .withMessageContaining("already holds a run");
    }

    @Test
    void whatCannotBeRunIsRefusedBeforeAFileIsMade() {
        RunFolder folder = folder("a");
        assertThatIllegalArgumentException().isThrownBy(() -> folder.run(SIMULATION.flow("nope"), END));
        assertThatIllegalArgumentException().isThrownBy(folder::resume).withMessageContaining("no checkpoint");
        assertThatIllegalArgumentException().isThrownBy(() -> folder.frames(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> folder.checkpointSeconds(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> folder.threads(0));
        assertThat(folder.path()).doesNotExist();
    }

    @Test
    void aStoppedRunResumesToTheSameBytes() throws IOException {
        AtomicBoolean stop = new AtomicBoolean();
        Result stopped = folder("a").stopWhen(stop::get).run(SIMULATION.observe(atStep(2, () -> stop.set(true))), END);

        assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(folder("a").summary().orElseThrow().number("steps")).isEqualTo(2);
        assertResumesAsIfLeftAlone("a");
    }

    @Test
    void anInterruptedThreadStillWritesTheFilesAndKeepsItsFlag() throws IOException {
        Result stopped = folder("a").run(SIMULATION.observe(atStep(2, Thread.currentThread()::interrupt)), END);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(scratch.resolve("a/report.html")).isNotEmptyFile();
        assertResumesAsIfLeftAlone("a");
    }

    @Test
    void whatAnObserverThrowsIsPassedOnAndTheLastSurfaceIsKept() throws IOException {
        RuntimeException bug = new IllegalStateException("mine");
        Simulation failing = SIMULATION.observe(atStep(2, () -> {
            throw bug;
        }));

        assertThatThrownBy(() -> folder("a").run(failing, END)).isSameAs(bug);

        assertThat(folder("a").summary().orElseThrow().status()).isEqualTo(Status.FAILED);
        assertThat(scratch.resolve("a/final.obj")).isNotEmptyFile();
        assertResumesAsIfLeftAlone("a");
    }

    @Test
    void aFileThatCannotBeWrittenIsAnIOExceptionWithAdvice() throws IOException {
        Files.writeString(Files.createDirectory(scratch.resolve("a")).resolve("frames"), "in the way");

        assertThatIOException()
                .isThrownBy(() -> folder("a").run(SIMULATION, END))
                .withMessageContainingAll("frames", "resume the run in " + scratch.resolve("a"));

        assertThat(folder("a").summary().orElseThrow().message()).contains("frames");
    }

    /** So many frames are not kept in memory, and are written while the run goes on. */
    @Test
    void framesThatAreWrittenInTheBackgroundAreTheSameAndReportTheirFaults() throws IOException {
        Simulation many = SIMULATION.fixedSteps(130);
        folder("a").frames(130).threads(1).run(many, END);
        folder("b").frames(130).threads(2).run(many, END);

        assertThat(scratch.resolve("b/surface.pvd")).hasSameBinaryContentAs(scratch.resolve("a/surface.pvd"));
        assertThat(scratch.resolve("b/frames").toFile().list())
                .hasSize(131)
                .allSatisfy(name -> assertThat(scratch.resolve("b/frames/" + name))
                        .hasSameBinaryContentAs(scratch.resolve("a/frames/" + name)));

        Files.writeString(Files.createDirectory(scratch.resolve("c")).resolve("frames"), "in the way");
        assertThatIOException()
                .isThrownBy(() -> folder("c").frames(130).threads(2).run(many, END))
                .withMessageContaining("cannot write");
        assertThat(folder("c").summary().orElseThrow().number("steps")).isEqualTo(101);
    }

    @Test
    void aResumedRunIsExtendedWithItsFormatAndTakesAnObserver() throws IOException {
        folder("a").format(MeshFormat.OFF).run(SIMULATION, END);
        List<Step> seen = new ArrayList<>();

        Result result = folder("a")
                .whenResumed(simulation -> simulation.observe(seen::add))
                .resume(End.time(0.04));

        assertThat(seen).extracting(Step::number).containsExactly(7, 8);
        assertThat(MeshFiles.read(scratch.resolve("a/final.off")).positions())
                .isEqualTo(result.surface().positions());
    }

    @Test
    void aRecipeNotesTheInputAndItsRepairs() throws IOException {
        String cubeWithoutLid = "v 0 0 0;v 1 0 0;v 0 1 0;v 1 1 0;v 0 0 1;v 1 0 1;v 0 1 1;v 1 1 1;"
                + "f 1 3 4 2;f 5 6 8 7;f 1 2 6 5;f 3 7 8 4;f 1 5 7 3;";
        Path open = Files.writeString(scratch.resolve("open.obj"), cubeWithoutLid.replace(';', '\n'));
        Recipe recipe = Recipe.of(simulation -> simulation.flow("vpmcf").fixedSteps(1), End.time(1e-4));
        List<String> repairs = new ArrayList<>();
        RunFolder folder = folder("a").onRepair(repairs::add);

        assertThatIllegalArgumentException().isThrownBy(() -> folder.run(recipe, open.toString()));
        folder.run(recipe.fillHoles(true), open.toString());

        Summary summary = folder.summary().orElseThrow();
        assertThat(repairs).isNotEmpty();
        for (int i = 0; i <= repairs.size(); i++) {
            assertThat(summary.text("repairs/" + i))
                    .isEqualTo(repairs.stream().skip(i).findFirst());
        }
        assertThat(summary.text("settings/input")).contains(open.toString());
        assertThat(scratch.resolve("a/final.obj")).exists();
    }
}
