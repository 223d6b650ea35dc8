package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.surfaceflow.it.numerics.Meshes.join;
import static org.surfaceflow.it.numerics.Meshes.shape;
import static org.surfaceflow.it.numerics.Meshes.shifted;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Species;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.Meshes.Plugin;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;

/** Species thin, diffuse and react as theory says, and keep their totals through all that a run does. */
class SpeciesTest {
    private static final double DIFFUSIVITY = 0.3;
    private static final double DECAY = 0.5;
    private static final Flow DROP =
            Flow.of(Energy.area(), VelocityTerm.of(2, 1, Operators::massTimes)).keeping(Constraint.bodyVolumes());
    private static final Flow DIFFUSION = Flow.of(Energy.area(), VelocityTerm.of(4, 1, Operators::stiffnessTimes))
            .conserving(Conservation.COMPONENT_VOLUMES);

    /** V = 1 + 2/R − H, under which the unit sphere has the radius R = 1 + t. */
    private static final Flow GROWING = Flow.of(Energy.area(), VelocityTerm.of(2, 1, (on, curvature) -> {
                double push = 1 + 2 / (1 + on.time());
                return on.massTimes(on.field(vertex -> curvature[vertex] - push));
            }))
            .driven()
            .carrying(Species.of("c", DIFFUSIVITY)
                    .startingAt(place -> exact(place, 0))
                    .reacting(on -> times(on, -DECAY, "c")));

    private static double[] times(Operators on, double factor, String species) {
        double[] c = on.concentration(species);
        return on.field(vertex -> factor * c[vertex]);
    }

    /** A mode of degree l thins as 1/R², and fades with l (l + 1) D ∫ dt/R². */
    private static double exact(Vector3 place, double time) {
        double radius = 1 + time, z = place.unit().z();
        return (1 + (1.5 * z * z - 0.5) * Math.exp(-6 * DIFFUSIVITY * time / radius))
                * Math.exp(-DECAY * time)
                / (radius * radius);
    }

    private static Simulation on(Surface surface, Flow flow) {
        return Simulation.of(surface).flow(new Plugin("coated", flow));
    }

    private static double[] values(Surface surface, String name) {
        return surface.field(name).orElseThrow().values();
    }

    private static double[] errors(Result result) {
        Surface end = result.surface();
        double[] errors = values(end, "c");
        Arrays.setAll(
                errors,
                vertex -> errors[vertex]
                        - exact(end.position(vertex), result.last().time()));
        return errors;
    }

    private static double norm(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    /** Integrates triangle by triangle, apart from the product's own sum. */
    private static double total(Surface surface, String name) {
        double[] c = values(surface, name);
        int[] corners = surface.connectivity().corners();
        return IntStream.range(0, corners.length / 3)
                .mapToDouble(t -> {
                    int a = corners[3 * t], b = corners[3 * t + 1], d = corners[3 * t + 2];
                    Vector3 origin = surface.position(a);
                    return surface.position(b)
                                    .minus(origin)
                                    .cross(surface.position(d).minus(origin))
                                    .length()
                            * (c[a] + c[b] + c[d])
                            / 6;
                })
                .sum();
    }

    @Test
    void onAGrowingSphereItIsOfSecondOrderInSpace() {
        double[] errors = IntStream.of(162, 642, 2562)
                .mapToDouble(count -> norm(errors(on(shape("sphere,vertices=" + count), GROWING)
                        .fixedSteps(80)
                        .runUntil(0.5))))
                .toArray();

        assertThat(errors[0] / errors[1]).isGreaterThan(3.5);
        assertThat(errors[1] / errors[2]).isGreaterThan(3.5);
        assertThat(errors[2]).isLessThan(5e-4);
    }

    /** The mesh's own error is that of a run with far shorter steps. */
    @Test
    void andInTime() {
        Simulation simulation = on(shape("sphere,vertices=642"), GROWING);
        double[] ofMesh = errors(simulation.fixedSteps(256).runUntil(0.5));
        double[] errors = IntStream.of(8, 16, 32)
                .mapToObj(count -> errors(simulation.fixedSteps(count).runUntil(0.5)))
                .mapToDouble(own -> norm(IntStream.range(0, own.length)
                        .mapToDouble(k -> own[k] - ofMesh[k])
                        .toArray()))
                .toArray();

        assertThat(errors[0] / errors[1]).isGreaterThan(3.6);
        assertThat(errors[1] / errors[2]).isGreaterThan(3.6);
    }

    @Test
    void defaultSettingsMeetTheirAccuracy() {
        assertThat(norm(errors(on(shape("sphere"), GROWING).runUntil(0.5)))).isLessThan(1e-3);
    }

    /** The mesh relaxes from a lopsided one to its even reference, on a sphere that stands still. */
    @Test
    void aSpeciesDoesNotSlideWithTheMesh() {
        Surface even = shape("sphere,vertices=2562");
        Surface lopsided =
                even.map(point -> point.plus(new Vector3(0, 0, 0.3 * (3 * point.z() * point.z() - 1) * point.z()))
                        .unit());
        Flow flow = DROP.carrying(Species.of("c", 0).startingAt(place -> 2 + place.z()));

        Surface end = on(lopsided, flow).reference(even).runUntil(0.3).surface();

        double[] c = values(end, "c");
        assertThat(Meshes.distance(end, lopsided)).isGreaterThan(0.05);
        assertThat(norm(IntStream.range(0, c.length)
                        .mapToDouble(v -> c[v] - 2 - end.position(v).z())
                        .toArray()))
                .isLessThan(3e-3);
    }

    @Test
    void totalsAreKeptThroughNewMeshesACutAndAResume() {
        Flow flow = DIFFUSION.carrying(
                Species.of("a", 0.2).startingAt(place -> 2 + Math.sin(place.x())),
                Species.of("b", 0).startingAt(place -> 1));
        Simulation simulation = on(shape("box,size=8x1x1,edge=0.3"), flow);

        Meshes.History history = Meshes.history(simulation, End.time(0.5));

        assertThat(history.steps().stream().map(Step::kind)).contains(Step.Kind.REMESH, Step.Kind.SURGERY);
        for (String name : List.of("a", "b")) {
            double first = total(history.steps().get(0).surface(), name);
            assertThat(history.steps())
                    .allSatisfy(step ->
                            assertThat(total(step.surface(), name) / first).isCloseTo(1, within(1e-13)));
            assertThat(history.result().last().speciesTotals().get(name)).isCloseTo(first, within(1e-11));
        }
        Result resumed = Meshes.resumed(
                simulation, new Plugin("coated", flow), history.steps().size() - 20, End.time(0.5));
        assertThat(values(resumed.surface(), "a"))
                .isEqualTo(values(history.result().surface(), "a"));
    }

    @Test
    void bodiesKeepTheirOwnAndNothingCrossesARim() {
        Flow flow = DIFFUSION.carrying(Species.of("c", 1).startingAt(place -> place.x() > 2.5 ? 0 : 1 + place.z()));
        Surface drop = OpenMeshes.hemisphere(8);

        Meshes.History history = Meshes.history(
                on(join(drop, shifted(drop, 5)), flow)
                        .boundary(BoundaryMode.WALL)
                        .contactAngle(60),
                End.equilibrium());

        Surface end = history.result().surface();
        double level = total(history.steps().get(0).surface(), "c") / (end.area() / 2);
        assertThat(history.result().status()).isEqualTo(Status.EQUILIBRIUM);
        double[] c = values(end, "c");
        for (int vertex = 0; vertex < c.length; vertex++) {
            assertThat(c[vertex]).isCloseTo(end.position(vertex).x() > 2.5 ? 0 : level, within(3e-3));
        }
    }

    /** The exchange is far faster than any step, and the second species starts at zero. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e4})
    void aReactionKeepsTheSumAndFindsItsBalance(double rate) {
        Function<Operators, double[]> forward = on -> {
            double[] a = on.concentration("a"), b = on.concentration("b");
            return on.field(vertex -> rate * (2 * a[vertex] - b[vertex]));
        };
        Flow flow = DROP.carrying(
                Species.of("a", 0.1).startingAt(place -> 1 + place.x() / 4).reacting(on -> {
                    double[] made = forward.apply(on);
                    return on.field(vertex -> -made[vertex]);
                }),
                Species.of("b", 1).startingAt(place -> 0).reacting(forward));
        Surface start = shape("ellipsoid,vertices=642");

        Meshes.History history = Meshes.history(on(start, flow), End.equilibrium());

        Surface end = history.result().surface();
        assertThat(history.result().status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(total(end, "a") + total(end, "b"))
                .isCloseTo(total(history.steps().get(0).surface(), "a"), within(1e-11));
        assertThat(total(end, "b") / total(end, "a")).isCloseTo(2, withinPercentage(0.5));
        assertThat(history.steps()).hasSizeLessThan(200);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e3})
    void aSurfaceDoesNotRestWhileItsSpeciesMoves(double diffusivity) {
        Simulation simulation = on(
                shape("sphere,vertices=642"),
                DIFFUSION.carrying(Species.of("c", diffusivity).startingAt(place -> 1 + place.z())));

        Result halfway = simulation.runUntil(0.5 / diffusivity), end = simulation.run(End.equilibrium());

        assertThat(Arrays.stream(values(halfway.surface(), "c")).max().orElseThrow())
                .isCloseTo(1 + Math.exp(-1), within(5e-3));
        assertThat(end.status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(Arrays.stream(values(end.surface(), "c"))
                        .map(c -> Math.abs(c - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(3e-3);
    }

    /** With a tension σ = 1 − c²/4 that cannot diffuse, a drop rests where σ H is the same everywhere. */
    @Test
    void theEnergyReadsASpecies() {
        Energy covered = new Energy() {
            @Override
            public double value(Operators surface) {
                double[] c = surface.concentration("c");
                return surface.integral(surface.field(vertex -> 1 + c[vertex] * c[vertex] / 4));
            }

            @Override
            public double[] gradient(Operators on) {
                double[] c = on.concentration("c"), curvature = on.areaGradient();
                return on.field(vertex -> (1 - c[vertex] * c[vertex] / 4) * curvature[vertex]);
            }
        };
        Flow flow = Flow.of(covered, VelocityTerm.of(2, 1, Operators::massTimes))
                .keeping(Constraint.bodyVolumes())
                .carrying(Species.of("c", 0).startingAt(place -> place.z() * place.z()));

        Meshes.History history = Meshes.history(on(shape("sphere"), flow), End.equilibrium());

        Step last = history.result().last();
        double[] c = values(last.surface(), "c"), pressures = last.meanCurvature();
        Arrays.setAll(pressures, vertex -> (1 - c[vertex] * c[vertex] / 4) * pressures[vertex]);
        assertThat(history.result().status()).isEqualTo(Status.EQUILIBRIUM);
        assertThat(history.steps().stream().map(step -> -step.energy()).toList())
                .isSorted();
        assertThat(Meshes.halfWidth(last.surface(), 2) / Meshes.halfWidth(last.surface(), 0))
                .isGreaterThan(1.03);
        assertThat(Arrays.stream(pressures).max().orElseThrow()
                        / Arrays.stream(pressures).min().orElseThrow())
                .isLessThan(1.01);
    }

    @Test
    void theInputsFieldComesBeforeTheFormula() {
        Surface sphere = shape("sphere,vertices=162");
        double[] given = new Random(3).doubles(162).toArray();
        Flow flow = DROP.carrying(Species.of("c", 1).startingAt(place -> 7));

        Meshes.History history = Meshes.history(
                on(sphere.withField(SurfaceField.of("c", SurfaceField.Place.VERTEX, given)), flow)
                        .keepingResolution(),
                End.time(0.01));

        assertThat(values(history.steps().get(0).surface(), "c")).isEqualTo(given);
        assertThat(history.result().surface().fields()).hasSize(1);
    }

    @Test
    void aSpeciesWithoutASoundStartIsRefused() {
        Surface sphere = shape("sphere,vertices=42");
        Species bare = Species.of("c", 1);

        assertThatThrownBy(() -> on(sphere, DROP.carrying(bare)).runUntil(1))
                .hasMessageContaining("'c' has nothing to start from");
        assertThatThrownBy(() -> on(sphere, DROP.carrying(bare.startingAt(place -> Math.log(place.z()))))
                        .runUntil(1))
                .hasMessageContaining("would start as")
                .hasMessageContaining(" at (");
        assertThatThrownBy(() -> on(
                                sphere.withField(SurfaceField.of("c", SurfaceField.Place.TRIANGLE, new double[80])),
                                DROP.carrying(bare))
                        .runUntil(1))
                .hasMessageContaining("not one number at each vertex");
    }

    @Test
    void aFinerLevelOfAStudyStartsFromTheFieldToo() {
        Surface sphere = shape("sphere,vertices=162");
        SurfaceField given =
                Species.of("c", 1).startingAt(place -> 2 + place.z()).startOn(sphere);
        Simulation simulation =
                on(sphere.withField(given), DROP.carrying(Species.of("c", 1).startingAt(place -> 7)));

        Surface start = Meshes.history(simulation.refined(), End.time(1e-3))
                .steps()
                .get(0)
                .surface();

        double[] c = values(start, "c");
        assertThat(IntStream.range(0, 642)
                        .mapToDouble(vertex ->
                                Math.abs(c[vertex] - 2 - start.position(vertex).z()))
                        .max()
                        .orElseThrow())
                .isLessThan(0.02);
    }

    /**
     * Schnakenberg's reaction makes the modes of degree 3 on the unit sphere grow, at the larger eigenvalue of J − 12 D. With
     * J = 36 (0.8, 1; −1.8, −1) and D = (1, 10), that is 2.039.
     */
    @Test
    void aPatternGrowsFromFarBelowTheAccuracyAndIsNotTakenForRest() {
        BiFunction<Double, Double, Function<Operators, double[]>> reaction = (feed, sign) -> on -> {
            double[] u = on.concentration("u"), v = on.concentration("v");
            return on.field(i -> 36 * (feed + sign * u[i] * u[i] * v[i] - Math.max(0, sign) * u[i]));
        };
        Flow flow = Flow.of(Energy.area(), VelocityTerm.of(4, 1, Operators::diffusionTimes))
                .withMobility(Operators::newField)
                .carrying(
                        Species.of("u", 1)
                                .startingAt(p -> 1 + 1e-7 * p.x() * p.y() * p.z())
                                .reacting(reaction.apply(0.1, 1.0)),
                        Species.of("v", 10).startingAt(p -> 0.9).reacting(reaction.apply(0.9, -1.0)));
        Simulation simulation = on(shape("sphere,vertices=642"), flow).keepingResolution();
        ToDoubleFunction<End> height =
                end -> norm(Arrays.stream(values(simulation.run(end).surface(), "u"))
                        .map(u -> u - 1)
                        .toArray());

        assertThat(Math.log(height.applyAsDouble(End.time(5)) / height.applyAsDouble(End.time(1))) / 4)
                .isCloseTo(2.039, withinPercentage(2));
        assertThat(height.applyAsDouble(End.equilibrium())).isGreaterThan(0.2);
    }
}
