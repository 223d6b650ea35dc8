package org.surfaceflow.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;

class BatchTest {
    private static final String EGG = "shape:ellipsoid,vertices=42";
    private static final String BALL = "shape:sphere,vertices=42";
    private static final UnaryOperator<Simulation> SETTINGS =
            simulation -> simulation.flow("vpmcf").fixedSteps(4);
    private static final Recipe RECIPE = Recipe.of(SETTINGS, End.time(0.02));

    @TempDir
    Path scratch;

    private final List<String> skipped = new CopyOnWriteArrayList<>();

    private Batch batch(Recipe recipe) {
        return Batch.of(recipe, RunFolder.at(scratch).frames(0)).onEnd((input, summary, wasSkipped) -> {
            if (wasSkipped) {
                skipped.add(input);
            }
        });
    }

    @Test
    void eachInputGetsASummaryAndARowAndFailsAlone() throws IOException {
        Batch batch = batch(RECIPE);

        Map<String, Summary> runs = batch.run(List.of(EGG, "shape:cone", BALL));

        assertThat(runs.keySet()).containsExactly(EGG, "shape:cone", BALL);
        assertThat(runs.values())
                .extracting(summary -> summary.status().isSuccess())
                .containsExactly(true, false, true);
        assertThat(runs.get("shape:cone").message()).contains("unknown shape");
        assertThat(runs.get(EGG).folder().resolve("final.obj")).exists();
        assertThat(Files.readAllLines(batch.table()))
                .hasSize(4)
                .anyMatch(row -> row.startsWith("shape:cone,cone,error,"));
    }

    @Test
    void theTableTellsABugFromAFileThatCannotBeWritten() throws IOException {
        Path ball = Files.createDirectory(scratch.resolve("sphere,vertices=42"));
        Files.writeString(ball.resolve("frames"), "in the way");
        Batch.of(RECIPE, RunFolder.at(scratch)).run(List.of(BALL));
        assertThat(scratch.resolve("results.csv")).content().contains(",failed,0.02,4,");

        RunFolder buggy = RunFolder.at(scratch).onProgress((step, share) -> {
            throw new IllegalStateException("mine");
        });
        Batch.of(RECIPE, buggy).run(List.of(EGG));
        assertThat(scratch.resolve("results.csv")).content().contains(",error,,,", "Stopped by a bug");
    }

    @Test
    void theLeastVolumeIsPartOfWhatMakesARunDone() throws IOException {
        batch(RECIPE.dropSmallerThan(0.5)).run(List.of(BALL));
        batch(RECIPE.dropSmallerThan(0.5)).run(List.of(BALL));
        assertThat(skipped).containsExactly(BALL);

        for (Recipe other : List.of(RECIPE, RECIPE.dropSmallerThan(0.6))) {
            assertThat(batch(other).run(List.of(BALL)).get(BALL).message()).contains("with other options");
        }
    }

    @Test
    void shardsAreSkippedByTheWholeBatch() throws IOException {
        Batch second = batch(RECIPE).shard(0, 2);
        assertThat(second.run(List.of(EGG, BALL))).containsOnlyKeys(BALL);
        assertThat(second.table()).hasFileName("results-2-of-2.csv").exists();

        batch(RECIPE).run(List.of(EGG, BALL));

        assertThat(skipped).containsExactly(BALL);
        assertThatIllegalArgumentException().isThrownBy(() -> second.shard(3, 2));
    }

    @Test
    void anyOtherRecipeIsNotTakenForDone() throws IOException {
        batch(RECIPE).run(List.of(EGG));
        Path file = scratch.resolve("reference.off");
        MeshFiles.write(Shapes.parse("ellipsoid,vertices=42").surface(), file);

        for (Recipe other : List.of(
                Recipe.of(SETTINGS, End.time(0.04)),
                Recipe.of(simulation -> SETTINGS.apply(simulation).alpha(2), End.time(0.02)),
                RECIPE.reference(file),
                RECIPE.dependingOn(List.of(file)),
                RECIPE.describedAs("other"))) {
            Summary refused = batch(other).run(List.of(EGG)).get(EGG);
            assertThat(refused.status()).isEqualTo(Status.FAILED);
            assertThat(refused.message()).contains("other options");
        }
        assertThat(skipped).isEmpty();
    }

    @Test
    void aStoppedBatchResumesWhatItBeganAndStartsTheRest() throws IOException {
        AtomicBoolean stop = new AtomicBoolean();
        List<Integer> steps = new CopyOnWriteArrayList<>();
        RunFolder parent = RunFolder.at(scratch).threads(1).onProgress((step, share) -> {
            steps.add(step.number());
            stop.set(step.number() >= 1);
        });

        Map<String, Summary> stopped =
                Batch.of(RECIPE, parent.stopWhen(stop::get)).run(List.of(EGG, BALL));
        assertThat(stopped.values()).extracting(Summary::status).containsOnly(Status.INTERRUPTED);
        assertThat(stopped.get(BALL).folder()).doesNotExist();

        assertThat(Batch.of(RECIPE, parent).run(List.of(EGG, BALL)).values())
                .allMatch(run -> run.status().isSuccess());
        assertThat(steps).startsWith(0, 1, 2, 3, 4, 0);
    }

    @Test
    void anInterruptedThreadStartsNothingAndKeepsItsFlag() throws IOException {
        Thread.currentThread().interrupt();

        Map<String, Summary> runs = batch(RECIPE).run(List.of(EGG));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(runs.get(EGG).status()).isEqualTo(Status.INTERRUPTED);
        assertThat(scratch.toFile().list()).containsExactly("results.csv");
    }
}
