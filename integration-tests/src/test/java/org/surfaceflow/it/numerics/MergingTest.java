package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Checkpoint;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Remesher;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

class MergingTest {
    private static final Surface LENS = Meshes.shape("ellipsoid,radii=0.25x1x1,vertices=642");

    /** Two lenses that swell until they meet, a ball that looks on, and a speck. */
    private static final Surface COMPANY = Meshes.join(
            Meshes.join(LENS, Meshes.shifted(LENS, 0.8)),
            Meshes.join(
                    Meshes.shifted(Meshes.shape("sphere,radius=0.5,vertices=162"), 4),
                    Meshes.shifted(Meshes.shape("sphere,radius=0.001,vertices=12"), 6)));

    private static Simulation merging(Surface surface) {
        return Simulation.of(surface).flow(Meshes.DIFFUSION).atContact(ContactMode.MERGE);
    }

    private static void assertEnds(Result result, Event.Kind event, int... genus) {
        assertThat(result.status()).as(result.message()).isIn(Status.FINISHED, Status.EQUILIBRIUM);
        assertThat(result.events()).extracting(Event::kind).containsExactly(event);
        assertThat(result.surface().connectivity().componentGenus()).containsExactly(genus);
        assertThat(result.last().volume() / result.initialVolume()).isCloseTo(1, within(1e-14));
        Soundness.assertSound(result.surface());
    }

    @Test
    void bodiesThatMeetJoinAndTheOthersKeepTheirOwnVolumes() {
        Result result = merging(COMPANY).run(End.equilibrium());
        assertEnds(result, Event.Kind.MERGE, 0, 0, 0);
        double[] before = COMPANY.componentVolumes();
        double[] after = result.surface().componentVolumes();
        Arrays.sort(after);
        assertThat(after[0] / before[3]).isCloseTo(1, within(1e-11));
        assertThat(after[1] / before[2]).isCloseTo(1, within(1e-14));
        assertThat(after[2] / (before[0] + before[1])).isCloseTo(1, within(1e-14));
        double largest = Arrays.stream(result.surface().componentAreas()).max().orElseThrow();
        assertThat(Meshes.areaOverSphere(largest, after[2])).isLessThan(1.01);

        Result stopped = Simulation.of(COMPANY).flow(Meshes.DIFFUSION).run(End.equilibrium());
        assertThat(stopped.message()).contains("merge");
        assertThat(result.events().get(0).time()).isCloseTo(stopped.last().time(), withinPercentage(10));
    }

    /** A ring with a slit, whose flat ends bulge. */
    @Test
    @Tag("long")
    void aBodyThatMeetsItselfGainsAHandle() {
        Surface ring = Meshes.shape("box,size=12x1x1,edge=0.2").map(p -> {
            double angle = p.x() / 12 * (2 * Math.PI - 0.06);
            return new Vector3((2 + p.y()) * Math.sin(angle), (2 + p.y()) * Math.cos(angle), p.z());
        });
        assertThat(Simulation.of(ring).flow(Meshes.DIFFUSION).runUntil(0.01).status())
                .isEqualTo(Status.SINGULARITY);
        assertEnds(merging(ring).runUntil(0.01), Event.Kind.MERGE, 1);
    }

    /** A flat cavity swells until it meets the outer wall. */
    @Test
    void aWallThatThinsToNothingOpens() {
        Surface hollow = Meshes.join(
                Meshes.shape("sphere,radius=1.4,vertices=1002"), Meshes.shifted(LENS.map(p -> p.times(-0.8)), 0.95));
        List<Step> steps = new ArrayList<>();
        Result result = merging(hollow).observe(steps::add).runUntil(0.05);
        assertEnds(result, Event.Kind.PUNCTURE, 0);
        assertThat(result.events().get(0).time()).isPositive();
        assertThat(result.events().get(0).position().x()).isCloseTo(1.4, within(0.1));
        StructureTest.assertStructure(steps);
    }

    @Test
    @Tag("long")
    void aRunResumesToTheSameBitsFromBeforeAndAfterItSettlesASpeckAndMerges(@TempDir Path folder) throws IOException {
        List<Checkpoint> checkpoints = new ArrayList<>();
        Result whole;
        try (Run run = merging(COMPANY).start(End.time(0.005))) {
            for (Checkpoint before = run.checkpoint(); run.step(); before = run.checkpoint()) {
                if (run.result().last().kind() != Step.Kind.STEP && checkpoints.size() < 4) {
                    checkpoints.addAll(List.of(before, run.checkpoint()));
                }
            }
            whole = run.result();
        }
        assertThat(whole.events()).isNotEmpty();
        for (Checkpoint checkpoint : checkpoints) {
            checkpoint.write(folder.resolve("state.bin"));
            Result resumed = Simulation.resume(Checkpoint.read(folder.resolve("state.bin")))
                    .run(checkpoint.end());
            assertThat(resumed.surface().positions()).isEqualTo(whole.surface().positions());
            assertThat(resumed.events()).hasToString(whole.events().toString());
        }
    }

    @Test
    void mergingNeedsRemeshing() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> merging(LENS).fixedSteps(3).runUntil(1))
                .withMessageContaining("merging");
    }

    @ParameterizedTest
    @CsvSource({
        "'sphere,vertices=1442', 1.5, 8.0176",
        "'box,size=2x2x2,edge=2', 1, 12",
        "'box,size=2x2x2,edge=0.25', 2, 16",
        "'box,size=2x2x2,edge=0.25', 0, 8"
    })
    void aUnionHasTheVolumeThatBothEnclose(String shape, double distance, double volume) {
        Surface one = Meshes.shape(shape);
        Surface union = Remesher.create().unite(Meshes.join(one, Meshes.shifted(one, distance)));
        assertThat(union.connectivity().componentGenus()).containsExactly(0);
        assertThat(union.volume()).isCloseTo(volume, withinPercentage(1));
        Soundness.assertSound(union);
    }

    @Test
    void aUnionDropsAHiddenBodyAndKeepsACavity() {
        Surface ball = Meshes.shape("sphere,vertices=642");
        Surface hollow = Meshes.join(ball, ball.map(p -> p.times(-0.5)));
        assertThat(Remesher.create().unite(hollow)).isSameAs(hollow);
        assertThat(Remesher.create()
                        .unite(Meshes.join(ball, ball.map(p -> p.times(0.5))))
                        .positions())
                .isEqualTo(ball.positions());
    }
}
