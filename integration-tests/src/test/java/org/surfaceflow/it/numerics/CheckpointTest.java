package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

class CheckpointTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"'ellipsoid,vertices=162', vpmcf, 30", "'ellipsoid,vertices=162', willmore, 0.1"})
    void aRunResumedAtEveryStepGivesTheSameBits(String shape, String flow, double time) throws IOException {
        Simulation simulation = Simulation.of(Shapes.parse(shape)).flow(flow);

        assertSameBits(simulation, time, simulation.runUntil(time), moment -> true);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"'box,size=3x1x1,vertices=200', surface-diffusion, 0.1", "'dumbbell,vertices=500', mcf, 1"})
    void soDoesALongerRun(String shape, String flow, double time) throws IOException {
        aRunResumedAtEveryStepGivesTheSameBits(shape, flow, time);
    }

    @Test
    void aRunResumedBeforeAndAfterEachChangeOfMeshGivesTheSameBits() throws IOException {
        Simulation simulation =
                Simulation.of(Shapes.parse("box,size=8x1x1,edge=0.4")).flow(Meshes.DIFFUSION);
        Meshes.History alone = Meshes.history(simulation, End.time(0.55));
        List<Step.Kind> kinds = alone.steps().stream().map(Step::kind).toList();

        assertThat(kinds).contains(Step.Kind.REMESH, Step.Kind.SURGERY);
        assertSameBits(
                simulation,
                0.55,
                alone.result(),
                moment -> moment + 1 >= kinds.size()
                        || kinds.get(moment) != Step.Kind.STEP
                        || kinds.get(moment + 1) != Step.Kind.STEP);
    }

    /** Saves and resumes a run at some of its moments, which count its steps and changes of mesh. */
    private void assertSameBits(Simulation start, double time, Result alone, IntPredicate resumesAt)
            throws IOException {
        Simulation simulation = start;
        Path file = folder.resolve("state");
        int moment = 0;
        Result resumed;
        do {
            try (Run run = simulation.start(End.time(time))) {
                boolean more;
                do {
                    more = run.step();
                } while (more && !resumesAt.test(++moment));
                run.checkpoint().write(file);
                resumed = run.result();
            }
            simulation = Simulation.resume(Checkpoint.read(file));
        } while (resumed.status() == Status.RUNNING);

        assertThat(resumed).hasToString(alone.toString());
        assertThat(resumed.iterations()).isEqualTo(alone.iterations());
        assertThat(resumed.events()).hasToString(alone.events().toString());
        assertThat(resumed.last().area()).isEqualTo(alone.last().area());
        assertThat(resumed.surface().positions()).isEqualTo(alone.surface().positions());
    }

    @Test
    void aBendingFlowWithPinsAHeldBodyAndASpeckResumesToTheSameBits() throws IOException {
        Surface small = Meshes.join(
                Meshes.shape("sphere,radius=0.12,vertices=162"),
                Meshes.shifted(Meshes.shape("sphere,radius=0.003,vertices=42"), -1));
        Surface all = Meshes.join(small, Meshes.shifted(Meshes.shape("ellipsoid,radii=2x1x1,vertices=300"), 5));
        Simulation simulation = Simulation.of(
                        all.pinning(vertex -> all.position(vertex).x() > 6.6))
                .flow("willmore");

        assertSameBits(simulation, 0.2, simulation.runUntil(0.2), moment -> moment % 7 == 0);
    }

    /** Stored checkpoints have these names. A name in the code may change; one of these only with a migration. */
    @ParameterizedTest
    @CsvSource({
        "0, control.steps.tau control.steps.justRejected crawl.steps crawl.strikes crawl.windowTime"
                + " crawl.previousWindowTime crawl.bestWindowTime",
        "5, control.steps.gridTime"
    })
    void theEntriesKeepTheNamesOfFormatOne(int fixedSteps, String ownNames) throws IOException {
        Simulation simulation =
                Simulation.of(Shapes.parse("sphere,vertices=642")).flow("mcf");
        Path file = folder.resolve("state");
        try (Run run = (fixedSteps > 0 ? simulation.fixedSteps(fixedSteps) : simulation).start(End.time(0.1))) {
            run.step();
            run.checkpoint().write(file);
        }

        String names = ownNames + " " + """
                flow solver endTime inputArea centre status message need strain nearlyAtRest unannounced contacts
                settings.accuracy settings.steps settings.grading settings.alpha settings.damping settings.energy
                settings.releaseRate settings.firstStep settings.tolerance settings.remesh settings.atSingularity
                settings.edgeLength settings.maxVertices
                step.kind step.number step.time step.tau step.multiplier step.iterations step.dissipation
                step.volumeCorrection
                ledger.initialArea ledger.initialVolume ledger.iterations ledger.nanos ledger.warnings
                control.sigmaLimit control.multiplier.active
                control.slide.alpha control.slide.share control.slide.acceptableSigma
                care.watch care.vertexCount care.edgePerExtent care.refinement care.birthSizes care.necks care.sound
                mesh.corners mesh.positions mesh.reference mesh.normalVelocity mesh.targetVolumes mesh.slideWeights
                mesh.history.velocity mesh.history.olderVelocity mesh.history.tau mesh.history.olderTau
                mesh.history.multiplier mesh.factors.freshRate
                mesh.ordering.places mesh.ordering.partStarts mesh.ordering.firstCost
                settings.atContact care.changed care.keptEdge mesh.resting STOP
                RUNNING STEP AUTO CRANK_NICOLSON CUT""";
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        // Each text follows its length.
        assertThat(names.split("\\s+"))
                .filteredOn(name -> !bytes.contains("\0" + (char) name.length() + name))
                .isEmpty();
    }

    @Test
    void anyDamageIsNoticed() throws IOException {
        Path file = folder.resolve("state");
        try (Run run =
                Simulation.of(Shapes.parse("sphere,vertices=12")).flow("mcf").start(End.time(1))) {
            run.checkpoint().write(file);
        }
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(5);
        for (int trial = 0; trial < 400; trial++) {
            byte[] damaged = Arrays.copyOf(whole, trial % 4 == 0 ? random.nextInt(whole.length) : whole.length);
            if (damaged.length == whole.length) {
                damaged[random.nextInt(whole.length)] ^= (byte) (1 + random.nextInt(255));
            }
            Files.write(file, damaged);
            assertThatIOException().isThrownBy(() -> Checkpoint.read(file));
        }
    }
}
