package org.surfaceflow.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.Resolution;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.Simulation;

class VerdictsTest {
    @Test
    void powerLawsGiveTheirExponents() {
        Random random = new Random(6);
        List<Double> sizes = List.of(0.3, 0.2, 0.07, 0.01);
        for (int trial = 0; trial < 20; trial++) {
            double order = 0.5 + 3 * random.nextDouble();
            double factor = Math.exp(random.nextGaussian());
            ErrorSeries unit = new ErrorSeries(
                    sizes, sizes.stream().map(h -> Math.pow(h, order)).toList());
            ErrorSeries scaled = new ErrorSeries(
                    sizes, unit.errors().stream().map(error -> factor * error).toList());
            assertThat(scaled.fittedOrder()).isCloseTo(order, within(1e-12));
            assertThat(scaled.finestOrder()).isCloseTo(order, within(1e-12));
            assertThat(scaled.factorFrom(unit)).isCloseTo(Math.max(factor, 1 / factor), within(1e-12));
        }
    }

    @Test
    void aMissingErrorFailsItsClaims() {
        ErrorSeries gap = new ErrorSeries(List.of(4.0, 2.0, 1.0), List.of(Double.NaN, 4.0, 1.0));
        assertThat(List.of(
                        Claim.near("", "", gap.fittedOrder(), 2, 0.15), Claim.atMost("", "", gap.factorFrom(gap), 2)))
                .allMatch(claim -> claim.verdict() == Claim.Verdict.FAILS
                        && claim.measured().equals("-"));
    }

    @Test
    void aRunThatLosesVolumeGainsAreaAndStopsFailsEachClaim() {
        Surface surface = Shapes.sphere(1, Resolution.vertices(42)).surface();
        Trace trace = new Trace("bad", List.of());
        trace.add(new Trace.Row(0, 0, 10, 1, 2, 1, 0, 0), () -> surface);
        trace.add(new Trace.Row(1, 1, 10.001, 1 - 1e-11, 2, 0.9, 0, 0), () -> surface);
        trace.end(false, "It broke.", surface);
        Section section = new Section("bad", "Bad", List.of(trace));
        section.claims.addAll(Claim.ofStructure(section.traces));
        section.claims.add(Claim.ofMeshKept(trace));

        assertThat(section.claims).hasSize(4).allMatch(claim -> claim.verdict() == Claim.Verdict.FAILS);
        Findings findings = new Findings("", "", List.of(section));
        assertThat(findings.hasFailedClaim()).isTrue();
        assertThat(findings.text()).contains("bad: It broke.", "that fail: 4");
    }

    @Test
    void aFailedVariantIsNamedBeforeTheOneThatFinishes() {
        Shape sphere = Shapes.sphere(1, Resolution.vertices(42));
        // At rest there is no dissipation for the multiplier to match.
        Job<Trace> job = new Runs("sphere", sphere.surface())
                .firstThatFinishes(
                        "ours",
                        Simulation.of(sphere).flow(Runs.SURFACE_DIFFUSION),
                        List.of(Variant.DAMPED, Variant.DAMPED_AUTO),
                        new Schedule(10, 100, 1, 1e-11, List.of()));
        Job.runAll(List.of(job), 1, name -> {});
        assertThat(job.result().finished()).isTrue();
        assertThat(job.result().notes().get(0)).contains("failed");
        assertThat(job.result().notes().get(1)).contains("departs from the paper");
    }

    @Test
    void textStaysText() {
        assertThat(new Table("", "", List.of("a", "b"), List.of(List.of("x, \"y\"", "1"))).csv())
                .isEqualTo("a,b\n\"x, \"\"y\"\"\",1\n");
        assertThat(Stream.of(100.0, 0.5, 1e-12, 1.5e-10, 100000.0).map(Text::plain))
                .containsExactly("100", "0.5", "1e-12", "1.5e-10", "100000");
    }

    @Test
    void aMissIsPutDownToTheMeshOnlyIfAnotherMeshMeetsTheSameCriterion() {
        Claim miss = Claim.near("", "", 1.7, 2, 0.15);
        Claim hit = Claim.near("", "", 1.9, 2, 0.15);
        Claim unmeasured = Claim.near("", "", Double.NaN, 2, 0.15);

        assertThat(miss.explainedBy(List.of(miss, hit)).verdict()).isEqualTo(Claim.Verdict.DIFFERS);
        assertThat(miss.explainedBy(List.of(miss, hit)).measured())
                .isEqualTo("1.70; it holds on 1 of 2 less regular meshes");
        assertThat(miss.explainedBy(List.of(miss, unmeasured))).isEqualTo(miss);
        assertThat(hit.explainedBy(List.of(miss, hit))).isEqualTo(hit);
        assertThat(unmeasured.explainedBy(List.of(miss, hit)).verdict()).isEqualTo(Claim.Verdict.FAILS);
    }

    @Test
    void aShakenMeshIsOfTheSameEllipsoid() {
        Ellipsoid regular = Ellipsoid.regular(362);
        Surface shaken = regular.shaken(0.25, 1).surface();
        assertThat(shaken.sigmaMax()).isGreaterThan(regular.surface().sigmaMax());
        for (int vertex = 0; vertex < shaken.vertexCount(); vertex++) {
            Vector3 at = shaken.position(vertex);
            assertThat(at.x() * at.x() / 4 + at.y() * at.y() + at.z() * at.z()).isCloseTo(1, within(1e-14));
        }
    }
}
