package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.shape;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Smoothed;
import org.surfaceflow.simulation.Smoother;
import org.surfaceflow.simulation.Step;
import org.surfaceflow.simulation.TopologyMode;

class SmoothingTest {
    @TempDir
    Path folder;

    /** A small ripple of wave number k fades like exp(−k⁴t) (Mullins, 1957). */
    @ParameterizedTest
    @CsvSource({"0.1, 1, 0.02", "0.1, 1, 0.0001", "0.125, 2, 0.02"})
    void aRippleFadesAsItsWavelengthSays(double edge, double wavelength, double height) {
        assertThat(shareLeft(edge, wavelength, height))
                .isCloseTo(Math.exp(-Math.pow(wavelength, -4)), withinPercentage(10));
    }

    /** The lumped mass would leave 0.46, if the steps did not make up for it. */
    @Test
    void aRippleOfOnlyFiveEdgesStillFadesAsItShould() {
        assertThat(shareLeft(0.2, 1, 0.02)).isCloseTo(Math.exp(-1), withinPercentage(10));
    }

    /** Returns what smoothing over the length 1 leaves of a ripple on a slab. */
    private static double shareLeft(double edge, double wavelength, double height) {
        double k = 2 * Math.PI / wavelength;
        Surface slab = Meshes.shape("box,size=6x2x1,edge=" + edge);
        Surface rippled = slab.map(p -> p.plus(new Vector3(0, 0, (p.z() + 0.5) * height * Math.cos(k * p.x()))));
        Smoother smoother = Smoother.create().length(1);
        double left = amplitude(smoother.smooth(rippled).surface(), k)
                - amplitude(smoother.smooth(slab).surface(), k);
        return left / height;
    }

    /** Fits a cosine to the middle of the slab's top. */
    private static double amplitude(Surface slab, double k) {
        double product = 0;
        double squares = 0;
        for (int vertex = 0; vertex < slab.vertexCount(); vertex++) {
            Vector3 p = slab.position(vertex);
            if (p.z() > 0 && Math.abs(p.x()) < 2 && Math.abs(p.y()) < 0.4) {
                product += (p.z() - 0.5) * Math.cos(k * p.x());
                squares += Math.pow(Math.cos(k * p.x()), 2);
            }
        }
        return product / squares;
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4})
    void aSmallNoisyImageIsSmoothedFreelyAndSoundly(long seed) throws IOException {
        assertSmooths(new NoisyImage(20 + seed, 12));
    }

    /** The property {@code seeds} asks for more. */
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 20));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("long")
    void aNoisyImageIsSmoothedFreelyAndSoundly(long seed) throws IOException {
        assertSmooths(new NoisyImage(seed, 20));
    }

    private void assertSmooths(NoisyImage image) throws IOException {
        Surface input = image.surface(folder);
        Smoothed smoothed = Smoother.create()
                .length(image.length)
                .topology(TopologyMode.FREE)
                .smooth(input);
        Surface result = smoothed.surface();
        Soundness.assertSound(result);
        assertThat(result.volume() / input.volume()).isCloseTo(1, within(1e-13));
        assertThat(result.area()).isLessThan(input.area());
        assertThat(smoothed.meanDistance()).isLessThan(image.length / 8);
        // The facets of plates have too few vertices to show a smooth surface.
        if (image.kind != NoisyImage.Kind.PLATES) {
            assertThat(result.vertexCount())
                    .isLessThan(3 * input.vertexCount() / 2
                            + 150 * input.connectivity().componentCount());
        }
    }

    /** A smoother that keeps the topology is that flow where nothing is thin. */
    @ParameterizedTest
    @EnumSource(names = {"KEEP", "FREE"})
    @Tag("long")
    void itIsTheFlowToASmallPartOfTheLength(TopologyMode mode) throws IOException {
        Surface input = mode == TopologyMode.FREE ? new NoisyImage(10, 20).surface(folder) : voxelBall(6, 1);
        double length = 5;
        Surface smooth =
                Smoother.create().length(length).topology(mode).smooth(input).surface();
        Surface fine = Simulation.of(input)
                .flow(Meshes.DIFFUSION)
                .edgeLength(0.4)
                .accuracy(2e-4)
                .runUntil(Math.pow(length / (2 * Math.PI), 4))
                .surface();
        assertThat(smooth.area()).isCloseTo(fine.area(), withinPercentage(1));
        assertThat(Soundness.largestDistance(smooth, fine)).isLessThan(length / 10);
    }

    private Surface voxelBall(double radius, double slice) throws IOException {
        return NoisyImage.of(p -> p.length() < radius, (int) (2 * radius) + 4, slice)
                .surface(folder);
    }

    @Test
    void aSoundMeshKeepsItsTrianglesAndFields() throws IOException {
        Surface ball = voxelBall(5, 1);
        double[] marks = new Random(1).doubles(3 * ball.triangleCount()).toArray();
        Surface marked = ball.withField(SurfaceField.of("marks", SurfaceField.Place.CORNER, marks));

        Smoothed smoothed = Smoother.create().smooth(marked);

        assertThat(smoothed.keepsTriangles()).isTrue();
        assertThat(Smoother.create().smooth(shape("box,size=4x4x0.3,edge=0.4")).keepsTriangles())
                .isTrue();
        assertThat(smoothed.surface().field("marks").orElseThrow().values()).isEqualTo(marks);
        assertThat(Meshes.areaOverSphere(smoothed.surface().area(), ball.volume()))
                .isLessThan(1.015);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 5})
    void theUsualLengthTakesTheTerracesOutOfThickSlices(double slice) throws IOException {
        Surface ball = voxelBall(14, slice);

        Surface smooth = Smoother.create().smooth(ball).surface();

        assertThat(Meshes.areaOverSphere(ball.area(), ball.volume())).isGreaterThan(1.15);
        assertThat(Meshes.areaOverSphere(smooth.area(), ball.volume())).isLessThan(1.02);
    }

    /** A prism of long facets, as CAD programs export it. */
    private static Surface prism(int sides, double radius, double height) {
        double[] positions = new double[6 * sides];
        IntStream.Builder corners = IntStream.builder();
        for (int k = 0; k < sides; k++) {
            Vector3 foot =
                    new Vector3(Math.cos(2 * Math.PI * k / sides), Math.sin(2 * Math.PI * k / sides), 0).times(radius);
            foot.storeAt(positions, k);
            foot.plus(new Vector3(0, 0, height)).storeAt(positions, sides + k);
            int next = (k + 1) % sides;
            corners.add(k).add(next).add(sides + next).add(k).add(sides + next).add(sides + k);
            if (k > 0 && next > 0) {
                corners.add(0).add(next).add(k).add(sides).add(sides + k).add(sides + next);
            }
        }
        return Surface.of(positions, corners.build().toArray());
    }

    @Test
    void theUsualLengthLeavesAPlateAPlate() {
        Smoothed plate = Smoother.create().smooth(prism(4, 25, 2));

        assertThat(plate.keepsTriangles()).isFalse();
        assertThat(plate.largestDistance()).isLessThan(1);
        assertThat(OpenMeshes.points(plate.surface()))
                .filteredOn(p -> Math.abs(p.x()) + Math.abs(p.y()) < 15)
                .allMatch(p -> Math.abs(Math.abs(p.z() - 1) - 1) < 0.02);
    }

    @Test
    void aWallGetsNoMoreFaceted() {
        int sides = 40;
        Surface rod = Smoother.create().smooth(prism(sides, 4, 50)).surface();

        int[] corners = rod.connectivity().corners();
        double sag = 4 * (1 - Math.cos(Math.PI / sides));
        DoubleSummaryStatistics radii = IntStream.range(0, corners.length)
                .mapToObj(k -> rod.position(corners[k])
                        .plus(rod.position(corners[k - k % 3 + (k + 1) % 3]))
                        .times(0.5))
                .filter(middle -> Math.abs(middle.z() - 25) < 8)
                .mapToDouble(middle -> Math.hypot(middle.x(), middle.y()))
                .summaryStatistics();
        assertThat(radii.getMax() - radii.getMin()).isLessThan(1.5 * sag);
    }

    @Test
    void aThinBranchStaysAndOnlyAFreeSmootherBreaksIt() throws IOException {
        Surface tree = NoisyImage.of(
                        p -> p.minus(new Vector3(-8, 0, 0)).length() < 4 || Math.hypot(p.y(), p.z()) < 0.5, 27, 1)
                .surface(folder);
        Smoother smoother = Smoother.create().length(6);

        Smoothed kept = smoother.smooth(tree);

        assertThat(kept.surface().connectivity().componentCount()).isOne();
        assertThat(kept.largestDistance()).isLessThan(1);
        assertThat(kept.thinShare()).isBetween(0.1, 0.5);
        assertThat(smoother.topology(TopologyMode.FREE).smooth(tree).events()).isNotEmpty();
    }

    @Test
    void aStrayVoxelOnTheSurfaceIsNoThinPart() throws IOException {
        Surface pimpled = NoisyImage.of(p -> p.length() < 6.5 || p.equals(new Vector3(7, 0, 0)), 19, 1)
                .surface(folder);

        Surface smooth = Smoother.create().length(6).smooth(pimpled).surface();

        assertThat(Arrays.stream(smooth.meanCurvatures()).max().orElseThrow()).isLessThan(2 * 2 / 6.5);
    }

    @Test
    void simplifyingClosesASmallTunnelAndLeavesALargeOneAndANeck() throws IOException {
        Surface slab = NoisyImage.of(
                        p -> (Math.abs(p.z()) < 1.5
                                        && p.x() < 7
                                        && Math.hypot(p.x() + 7, p.y()) > 0.5
                                        && Math.hypot(p.x(), p.y()) > 3)
                                || (p.x() > 0 && Math.hypot(p.y() - 6, p.z()) < 0.5)
                                || p.minus(new Vector3(12, 6, 0)).length() < 2.5,
                        31,
                        1)
                .surface(folder);
        Smoother smoother = Smoother.create().length(5);

        Smoothed simple = smoother.topology(TopologyMode.SIMPLIFY).smooth(slab);

        assertThat(smoother.smooth(slab).surface().connectivity().componentGenus())
                .containsExactly(2);
        assertThat(simple.surface().connectivity().componentGenus()).containsExactly(1);
        assertThat(simple.events())
                .singleElement()
                .satisfies(event -> assertThat(
                                event.position().minus(new Vector3(8, 15, 15)).length())
                        .isLessThan(2));
        Soundness.assertSound(simple.surface());
    }

    /** The saddle's triangles cancel, so that it has no normal. */
    @Test
    void aFlatTriangleOrAVertexWithoutANormalIsNoObstacle() {
        Surface box = shape("box,size=2x2x2,edge=0.25");
        int moved = box.connectivity().corner(0, 0);
        Vector3 onEdge = box.position(box.connectivity().corner(0, 1))
                .plus(box.position(box.connectivity().corner(0, 2)))
                .times(0.5);
        Surface flat = box.map(p -> p.equals(box.position(moved)) ? onEdge : p);
        Surface saddle = Surface.allowingRims(
                new double[] {0, 0, 1, 1, 1, 0, 1, -1, 0, -1, 1, 0, -1, -1, 0},
                new int[] {0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1});

        Surface smooth = Smoother.create().length(2).smooth(flat).surface();
        Surface both = Smoother.create()
                .length(8)
                .smooth(Meshes.join(box, Meshes.shifted(saddle, 9)))
                .surface();

        assertThat(flat.sigmaMax()).isGreaterThan(1e12);
        Soundness.assertSound(smooth);
        assertThat(smooth.area()).isLessThan(0.95 * flat.area());
        assertThat(both.componentAreas()[0]).isLessThan(0.9 * box.area());
    }

    @Test
    void theDistanceShowsWhereASpikeHasGone() {
        Surface sphere = shape("sphere,vertices=642");
        Surface spiked = sphere.map(p -> p.equals(sphere.position(0)) ? p.times(1.12) : p);

        Smoothed smoothed = Smoother.create().length(1.5).smooth(spiked);

        SurfaceField distance =
                smoothed.measuredSurface().field("distance_from_input").orElseThrow();
        assertThat(distance.value(0, 0)).isEqualTo(smoothed.largestDistance()).isBetween(0.1, 0.12);
    }

    @Test
    void aListenerHearsOfEveryStepAndAnInterruptEndsIt() {
        Surface box = shape("box,edge=0.2");
        List<Step> steps = new ArrayList<>();

        Smoothed smoothed =
                Smoother.create().onProgress((step, share) -> steps.add(step)).smooth(box);

        assertThat(steps.get(0).kind()).isEqualTo(Step.Kind.START);
        assertThat(steps.stream().map(Step::area)).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(steps.get(steps.size() - 1).surface().positions())
                .isEqualTo(smoothed.surface().positions());
        assertThatIllegalStateException()
                .isThrownBy(() -> Smoother.create()
                        .onProgress((step, share) -> Thread.currentThread().interrupt())
                        .smooth(box));
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void unitsPlaceAndThreadsDoNotMatter() throws IOException {
        Surface input = new NoisyImage(5, 14).surface(folder);
        Smoothed plain = Smoother.create().length(4).threads(1).smooth(input);
        Smoothed tiny = Smoother.create()
                .length(4e-6)
                .smooth(input.map(p -> new Vector3(p.y() + 1e4, p.z(), p.x()).times(1e-6)));
        assertThat(tiny.surface().area()).isCloseTo(1e-12 * plain.surface().area(), withinPercentage(0.5));
        assertThat(tiny.meanDistance()).isCloseTo(1e-6 * plain.meanDistance(), withinPercentage(5));
        assertThat(Smoother.create()
                        .length(4)
                        .threads(3)
                        .smooth(input)
                        .surface()
                        .positions())
                .isEqualTo(plain.surface().positions());
    }

    @Test
    void aLengthFarBeyondTheSurfaceGivesABallAndOneFarBelowItsEdgesIsRefused() {
        Surface box = Meshes.shape("box");
        Surface ball = Smoother.create()
                .length(1e6)
                .topology(TopologyMode.FREE)
                .smooth(box)
                .surface();
        assertThat(Meshes.areaOverSphere(ball.area(), box.volume())).isLessThan(1.01);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Smoother.create().length(1e-9).smooth(box))
                .withMessageContainingAll("length", "heap");
    }
}
