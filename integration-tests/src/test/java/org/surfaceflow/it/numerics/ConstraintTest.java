package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.History;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** The stepper keeps what a flow lists. */
class ConstraintTest {
    private static final VelocityTerm DESCENT = VelocityTerm.of(2, 1, Operators::massTimes);
    private static final Flow BENDING = Flow.of(Energy.bending(0), VelocityTerm.of(4, 1, Operators::massTimes));
    private static final Surface EGG = Meshes.shape("ellipsoid,vertices=362");

    private static Simulation vesicle(Surface surface) {
        return Simulation.of(surface).flow("helfrich");
    }

    private static void assertKept(History run) {
        Step first = run.steps().get(0);
        for (int k = 1; k < run.steps().size(); k++) {
            Step step = run.steps().get(k);
            assertThat(step.area() / first.area()).isCloseTo(1, within(1e-13));
            assertThat(step.volume() / first.volume()).isCloseTo(1, within(1e-13));
            if (step.kind() == Step.Kind.STEP) {
                assertThat(step.energy())
                        .isLessThanOrEqualTo(
                                (1 + 1e-14) * run.steps().get(k - 1).energy());
            }
        }
        assertThat(Meshes.warnings(run.result())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"MONOTONE", "ENFORCE"})
    void aVesicleMovesAtSecondOrderInTime(EnergyMode mode) {
        Surface start = vesicle(Meshes.shape("ellipsoid,radii=1x1x0.4,vertices=362"))
                .runUntil(1e-3)
                .surface();
        List<Surface> ends = IntStream.of(16, 32, 64, 128)
                .mapToObj(count -> vesicle(start)
                        .energy(mode)
                        .fixedSteps(count)
                        .runUntil(2e-3)
                        .surface())
                .toList();

        assertThat(Meshes.orders(ends)).allSatisfy(order -> assertThat(order).isCloseTo(2, within(0.15)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.65})
    void aDeflatedSphereRestsAsTheExactVesicle(double reducedVolume) throws IOException {
        // At 0.9 the disc is a saddle of the energy, and only a cigar is stable.
        boolean disc = reducedVolume < 0.75;
        Surface start = Meshes.shape(disc ? "sphere,vertices=1000" : "ellipsoid,radii=1.8x1x1,vertices=1000");
        History run = Meshes.history(vesicle(start).parameter("reduced-volume", reducedVolume), End.equilibrium());
        String[] exact = Meshes.goldenTable("vesicle-exact.tsv").stream()
                .filter(row -> row[0].equals(disc ? "oblate" : "prolate") && row[1].equals("" + reducedVolume))
                .findAny()
                .orElseThrow();

        assertThat(run.result().status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(run.result().initialArea()).isCloseTo(start.area(), withinPercentage(1e-10));
        assertThat(run.result().last().energy() / (8 * Math.PI))
                .isCloseTo(Double.parseDouble(exact[2]), withinPercentage(2));
        assertKept(run);
    }

    @Test
    void areaAndVolumeLastThroughNewMeshes() {
        History run = Meshes.history(vesicle(EGG).edgeLength(0.35), End.time(0.05));

        assertThat(run.steps()).extracting(Step::kind).contains(Step.Kind.REMESH);
        assertThat(run.result().status()).isEqualTo(Status.FINISHED);
        assertKept(run);
    }

    @Tag("long")
    @Test
    void aBoxRestsWithItsAreaAndVolumeAfterSeveralMeshes() {
        History run = Meshes.history(
                vesicle(Meshes.shape("box,size=3x1x1,vertices=300")).edgeLength(0.15), End.equilibrium());

        assertThat(run.steps())
                .filteredOn(step -> step.kind() == Step.Kind.REMESH)
                .hasSizeGreaterThan(1);
        assertThat(run.result().status()).isEqualTo(Status.EQUILIBRIUM);
        assertKept(run);
    }

    /** On such stretched triangles an iteration can stop far from the area, which is no fault of the flow. */
    @ParameterizedTest
    @ValueSource(doubles = {4.8, 5, 5.5})
    void aSlenderVesicleIsNotBlamedForItsConstraints(double length) {
        Result result =
                vesicle(Meshes.shape("ellipsoid,radii=" + length + "x1x1")).runUntil(2e-5);

        assertThat(result.status()).as(result.message()).isEqualTo(Status.FINISHED);
    }

    /** With extrapolated operators, only short steps are stable, and it takes over a thousand. */
    @Test
    void aCigarComesToRestInLongSteps() {
        History run = Meshes.history(vesicle(Meshes.shape("ellipsoid,radii=3x1x1")), End.equilibrium());

        assertThat(run.result().status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(run.steps()).hasSizeLessThan(200);
    }

    @Test
    void eachBodyKeepsItsOwnAndMovesAsItWouldAlone() {
        Surface disc = Meshes.shifted(Meshes.shape("ellipsoid,radii=0.4x1x1,vertices=162"), 5);
        Function<Surface, Surface> flow = start -> vesicle(start)
                .fixedSteps(10, 2)
                .alpha(1)
                .energy(EnergyMode.MONOTONE)
                .runUntil(2e-3)
                .surface();
        Surface both = flow.apply(Meshes.join(EGG, disc));

        assertThat(both.componentAreas()).containsExactly(new double[] {EGG.area(), disc.area()}, within(1e-12));
        assertThat(both.componentVolumes()).containsExactly(new double[] {EGG.volume(), disc.volume()}, within(1e-12));
        assertThat(Meshes.distance(both, Meshes.join(flow.apply(EGG), flow.apply(disc))))
                .isLessThan(1e-8);
    }

    @Test
    void bodiesTradeWhatIsKeptOnlyInTotal() {
        Surface start = Meshes.join(EGG, Meshes.shifted(Meshes.shape("ellipsoid,radii=0.5x1x1,vertices=362"), 5));
        Flow flow = BENDING.keeping(Constraint.area(), Constraint.bodyVolumes());
        History run = Meshes.history(Simulation.of(start).flow(new Plugin("shared", flow)), End.time(0.02));
        Surface end = run.result().surface();

        assertKept(run);
        assertThat(end.componentVolumes()).containsExactly(start.componentVolumes(), within(1e-12));
        assertThat(end.componentAreas()[1]).isLessThan(0.99 * start.componentAreas()[1]);
    }

    @Test
    void aKeptVolumeGivesTheFlowThatTakesOutTheMeanByItself() {
        Flow kept = Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::consistentMassTimes))
                .keeping(Constraint.volume());
        Simulation steps = Simulation.of(Meshes.join(EGG, Meshes.shifted(Meshes.shape("sphere,vertices=162"), 5)))
                .fixedSteps(10);

        assertThat(Meshes.distance(
                        steps.flow(new Plugin("kept", kept)).runUntil(0.1).surface(),
                        steps.flow(Meshes.VPMCF).runUntil(0.1).surface()))
                .isLessThan(1e-8);
    }

    /** V = 1 − H ∫H / ∫H². The radii 1 and 0.7 have R′ = 1 − (R₁ + R₂)/(2R), and the smaller is gone at t = 0.862. */
    @Test
    void aBodyVanishesAndLeavesItsShareOfAKeptTotalToTheOthers() {
        Energy room = new Energy() {
            @Override
            public double value(Operators surface) {
                return -surface.volume();
            }

            @Override
            public double[] gradient(Operators operators) {
                return operators.field(vertex -> -1);
            }
        };
        Flow flow = Flow.of(room, VelocityTerm.of(2, 0.5, Operators::massTimes))
                .keeping(Constraint.area())
                .withScalingExponent(1);
        Surface start = Meshes.join(
                Meshes.shape("sphere,vertices=162"), Meshes.shifted(Meshes.shape("sphere,radius=0.7,vertices=162"), 4));
        Result result = Simulation.of(start).flow(new Plugin("roomy", flow)).run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.events()).extracting(Event::kind).containsExactly(Event.Kind.VANISHED);
        assertThat(result.events().get(0).time()).isCloseTo(0.862, withinPercentage(3));
        assertThat(result.surface().area() / start.area()).isCloseTo(1, within(1e-13));
    }

    /** The quantity is zero, so nothing may be measured against it. */
    @Test
    void aQuantityOfOnesOwnIsKeptThroughANewMeshAndACheckpoint() {
        Constraint moment = Constraint.of(
                "moment",
                surface -> surface.flux(x -> new Vector3(0, 0, x.z() * x.z() / 2)),
                operators -> operators.field(vertex -> operators.place(vertex).z()));
        Plugin plugin = new Plugin(
                "centred",
                Flow.of(Energy.area(), DESCENT)
                        .keeping(moment, Constraint.volume())
                        .withSymmetries());
        Surface pear = EGG.map(p -> new Vector3(p.y() * (1 + 0.25 * p.x()), p.z() * (1 + 0.25 * p.x()), p.x()));
        double height = centreOfVolume(pear);
        Simulation simulation = Simulation.of(pear.map(p -> p.minus(new Vector3(0, 0, height))))
                .flow(plugin)
                .edgeLength(0.17);
        Result whole = simulation.runUntil(1);

        assertThat(whole.surface().vertexCount()).isGreaterThan(500);
        assertThat(centreOfVolume(whole.surface())).isCloseTo(0, within(1e-13));
        assertThat(Meshes.resumed(simulation, plugin, 7, End.time(1)).surface().positions())
                .isEqualTo(whole.surface().positions());
    }

    private static double centreOfVolume(Surface surface) {
        double moment = 0;
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            Vector3 a = surface.position(surface.connectivity().corner(triangle, 0));
            Vector3 b = surface.position(surface.connectivity().corner(triangle, 1));
            Vector3 c = surface.position(surface.connectivity().corner(triangle, 2));
            moment += a.dot(b.cross(c)) * a.plus(b).plus(c).z() / 24;
        }
        return moment / surface.volume();
    }

    @ParameterizedTest
    @ValueSource(ints = {42, 162, 300, 1000})
    void aSphereKeepsItsVolumeAndItsAreaOrSaysWhyNot(int vertices) {
        Surface sphere = Meshes.shape("sphere,vertices=" + vertices);
        Result result = vesicle(sphere).run(End.equilibrium());

        assertThat(result.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(result.surface().volume()).isCloseTo(sphere.volume(), within(1e-13));
        assertThat(result.surface().area()).isCloseTo(sphere.area(), withinPercentage(0.02));
        boolean kept = Math.abs(result.surface().area() / sphere.area() - 1) < 1e-12;
        assertThat(Meshes.warnings(result)).hasSize(kept ? 0 : 1).allMatch(it -> it.contains("did not keep the area"));
    }

    @Test
    void bodiesThatMergeAddAQuantityOnlyIfItSaysThatItAddsUp() {
        Surface egg = Meshes.shape("ellipsoid,radii=1.5x1x1,vertices=642");
        Surface touching = Meshes.join(egg, Meshes.shifted(egg, 2.995));
        Constraint skin = Constraint.perBody("skin", on -> on.bodySums(on.mass()), Operators::meanCurvature);
        ToDoubleFunction<Constraint> areaKeeping = constraint -> {
            Flow flow = Flow.of(Energy.bending(0), VelocityTerm.of(4, 1, Operators::massTimes))
                    .keeping(constraint);
            Step last = Simulation.of(touching)
                    .flow(new Meshes.Plugin("skinned", flow))
                    .atContact(ContactMode.MERGE)
                    .keepingResolution()
                    .runUntil(1e-6)
                    .last();
            assertThat(last.componentCount()).isOne();
            return last.area();
        };

        assertThat(areaKeeping.applyAsDouble(skin.addingUp())).isCloseTo(touching.area(), within(1e-10));
        assertThat(areaKeeping.applyAsDouble(skin)).isLessThan(touching.area() - 0.01);
    }

    @Test
    void aQuantityThatIsListedTwiceIsSimplyKept() {
        Constraint twice = Constraint.of("double area", surface -> 2 * surface.area(), operators -> {
            double[] curvature = operators.meanCurvature();
            return operators.field(vertex -> 2 * curvature[vertex]);
        });
        Flow flow = BENDING.keeping(Constraint.volume(), Constraint.area(), twice);

        assertKept(Meshes.history(Simulation.of(EGG).flow(new Plugin("twice", flow)), End.time(0.01)));
    }

    @Test
    void aLoadThatIgnoresTheMultipliersIsNamed() {
        VelocityTerm deaf = VelocityTerm.of(2, 1, (on, mu) -> on.massTimes(on.meanCurvature()));
        Flow flow = Flow.of(Energy.area(), deaf).keeping(Constraint.volume());
        Result result = Simulation.of(EGG).flow(new Plugin("deaf", flow)).runUntil(0.1);

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("flow 'deaf' does not keep its constraint 'volume'");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e5})
    void unitsPlaceAndThreadsDoNotMatter(double scale) {
        Surface plain = vesicle(EGG).threads(1).runUntil(0.02).surface();
        Surface moved = vesicle(EGG.map(p -> new Vector3(p.y() + 100, p.z(), p.x()).times(scale)))
                .runUntil(0.02 * Math.pow(scale, 4))
                .surface();

        assertThat(Meshes.distance(
                        plain, moved.map(p -> new Vector3(p.z(), p.x() - 100 * scale, p.y()).times(1 / scale))))
                .isLessThan(1e-5);
        assertThat(vesicle(EGG).threads(3).runUntil(0.02).surface().positions()).isEqualTo(plain.positions());
    }

    /** The finer mesh has less area for its volume, and the offset that gives it back must not wrinkle it. */
    @Test
    void givingANewMeshItsAreaCostsLittleBendingEnergy() {
        Simulation vesicles = Simulation.of(Meshes.fault("four_vesicles.ply")).flow("helfrich");
        List<Step> steps = Meshes.history(vesicles, End.time(0.005)).steps();

        assertThat(steps.get(steps.size() - 1).vertexCount())
                .isGreaterThan(4 * steps.get(0).vertexCount());
        for (int k = 1; k < steps.size(); k++) {
            assertThat(steps.get(k).area() / steps.get(0).area()).isCloseTo(1, within(1e-12));
            assertThat(steps.get(k).energy()).isLessThan(1.3 * steps.get(k - 1).energy());
        }
    }
}
