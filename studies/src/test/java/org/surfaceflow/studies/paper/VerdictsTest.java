package org.surfaceflow.studies.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.geometry.Resolution;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.studies.Findings;
import org.surfaceflow.studies.SampleFindings;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.Claim.Verdict;
import org.surfaceflow.studies.results.ErrorSeries;
import org.surfaceflow.studies.results.KnownMiss;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.results.Table;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;
import org.surfaceflow.studies.tracing.Tracer;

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
                .allMatch(claim ->
                        claim.verdict() == Verdict.FAILS && claim.measured().equals("-"));
    }

    @Test
    void aRunThatLosesVolumeGainsAreaAndStopsFailsEachClaim() {
        Trace trace = traceTo(new Trace.Row(1, 1, 10.001, 1 - 1e-11, 0, 2, 0.9, 0, 0), false);
        List<Claim> claims = new ArrayList<>(RunClaims.ofStructure(List.of(trace), 1e-11, KnownMiss.upTo(1)));
        claims.add(RunClaims.ofMeshKept(trace));

        assertThat(claims).hasSize(4).allMatch(claim -> claim.verdict() == Verdict.FAILS);
        assertThat(SampleFindings.of(claims).hasFailedClaim()).isTrue();
        assertThat(SampleFindings.of(claims).text()).contains("that fail: 4");
    }

    @ParameterizedTest
    @CsvSource({"1e-13, HOLDS", "3e-11, CONDITIONAL", "1e-9, FAILS"})
    void theVolumeHoldsPlainlyOnlyIfItWouldWithoutItsCorrection(double correction, Verdict verdict) {
        Trace trace = traceTo(new Trace.Row(1, 1, 9, 1, correction, 2, 0.9, 0, 0), true);

        Claim volume =
                RunClaims.ofStructure(List.of(trace), 5e-12, KnownMiss.NONE).get(1);

        assertThat(volume.verdict()).isEqualTo(verdict);
        assertThat(volume.cause().contains("correction")).isEqualTo(verdict != Verdict.HOLDS);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, HOLDS", "1e-7, 1, KNOWN_MISS", "1e-5, 1, FAILS", "1e-7, 0.9, FAILS"})
    void aRiseOfTheAreaIsKnownOnlyIfSmallAndWithoutTheMultiplier(double rise, double multiplier, Verdict verdict) {
        Trace trace = traceTo(new Trace.Row(1, 1, 10 * (1 + rise), 1, 0, 2, multiplier, 0, 0), true);

        assertThat(RunClaims.ofStructure(List.of(trace), 5e-12, KnownMiss.upTo(1e-6))
                        .get(2)
                        .verdict())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"1, HOLDS", "0.23, KNOWN_MISS", "0.11, FAILS", "4.3, FAILS"})
    void aMeshThatEndsFarBetterThanThePapersMissesToo(double growth, Verdict verdict) {
        Trace trace = traceTo(new Trace.Row(1, 1, 9, 1, 0, 20 * growth, 1, 0, 0), true);

        assertThat(AlphaExample.endsAsItBegan(trace).verdict()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "1.9, 1.9, HOLDS",
        "1.7, 1.9, KNOWN_MISS",
        "1.5, 2, FAILS",
        "1.7, 1.7, FAILS",
        "2.4, 2, FAILS",
        "NaN, 2, FAILS"
    })
    void theOrderIsJudgedAtThePapersStepsAndFinerOnesOnlyExplainIt(double atPapers, double finer, Verdict verdict) {
        var printed = new TimeTable.Printed(FirstStep.CRANK_NICOLSON, 1, 1, 2, List.of(1.0, 0.25));
        ErrorSeries ours = series(1, Math.pow(2, -atPapers), Math.pow(2, -atPapers - finer));

        assertThat(TimeTable.order("", printed, ours, new KnownMiss(1.65, 1.85)).verdict())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1.5, 1, HOLDS",
        "1, 3, 1, KNOWN_MISS",
        "1, 4, 1, FAILS",
        "2.5, 3, 1, FAILS",
        "3, 1, 1, FAILS",
        "1, 3, 3, FAILS"
    })
    void anErrorIsKnownToMissOnlyAtItsStepAndWhileItDependsOnTheMesh(
            double first, double second, double secondByGmsh, Verdict verdict) {
        ErrorSeries paper = series(1, 1);
        ErrorSeries ours = series(first, second);
        var known = new TimeTable.Misses(KnownMiss.NONE, 1, new KnownMiss(2, 3.5));

        Claim claim =
                TimeTable.explained(TimeTable.errors("", ours, paper), known, ours, series(1, secondByGmsh), paper);

        assertThat(claim.verdict()).isEqualTo(verdict);
    }

    @Test
    void knownMissesAndConditionsAreShownAndCountedApart() {
        Claim hit = Claim.near("", "", 2, 2, 0.15);
        Claim miss = Claim.near("", "", 1.7, 2, 0.15);
        Findings findings = SampleFindings.of(
                List.of(hit, hit.onCondition("Damped."), miss.knownAs(new KnownMiss(1.6, 1.8), "Long steps.")));

        assertThat(findings.hasFailedClaim()).isFalse();
        assertThat(findings.text())
                .contains("[known miss]", "Long steps.", "[conditional]", "Damped.")
                .contains("hold: 1;", "condition: 1;", "known: 1;", "fail: 0;");
        assertThat(miss.onCondition("Damped.").verdict()).isEqualTo(Verdict.FAILS);
    }

    @Test
    void aRunThatDepartsFromThePaperIsAMissAndNoneOfItsClaimsHoldsPlainly() {
        Job<Trace> job = box(KnownMiss.NONE).ours(5);
        Job.runAll(List.of(job), 1, name -> {});
        List<Trace> traces = List.of(job.result());
        Section known = new Section("", "", traces);
        Section worse = new Section("", "", traces);

        box(new KnownMiss(0.1, 1)).judge(known, traces, List.of(RunClaims.ofMeshKept(job.result())));
        box(new KnownMiss(0.9, 1)).judge(worse, traces, List.of());

        assertThat(known.notes().get(0)).contains("failed");
        assertThat(known.notes().get(1)).contains("departs from the paper");
        assertThat(known.claims)
                .allMatch(claim -> claim.cause().contains("damping 0.25"))
                .extracting(Claim::verdict)
                .startsWith(Verdict.KNOWN_MISS, Verdict.CONDITIONAL)
                .doesNotContain(Verdict.HOLDS, Verdict.FAILS);
        assertThat(worse.claims.get(0).verdict()).isEqualTo(Verdict.FAILS);
    }

    /** Undamped, the run fails on the way. */
    private static Setup box(KnownMiss stop) {
        return new Setup(
                "box",
                "",
                "",
                Shapes.parse("box,vertices=400"),
                Tracer.SURFACE_DIFFUSION,
                true,
                new Schedule(1, 200, 2, 5e-12, List.of()),
                new Setup.Misses(stop, KnownMiss.upTo(1e-4)));
    }

    @Test
    void textStaysText() {
        assertThat(new Table("", "", List.of("a", "b"), List.of(List.of("x, \"y\"", "1"))).csv())
                .isEqualTo("a,b\n\"x, \"\"y\"\"\",1\n");
        assertThat(Stream.of(100.0, 0.5, 1e-12, 1.5e-10, 100000.0).map(NumberText::plain))
                .containsExactly("100", "0.5", "1e-12", "1.5e-10", "100000");
    }

    @Test
    void theGmshMeshIsOfTheSameEllipsoid() {
        Surface surface = Ellipsoid.byGmsh().surface();
        assertThat(surface.vertexCount()).isEqualTo(1312);
        assertThat(surface.volume()).isCloseTo(8 * Math.PI / 3, withinPercentage(1));
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            Vector3 at = surface.position(vertex);
            assertThat(at.x() * at.x() / 4 + at.y() * at.y() + at.z() * at.z()).isCloseTo(1, within(1e-14));
        }
    }

    /** Returns a run of one step, from area 10, volume 1 and sigma_max 20. */
    private static Trace traceTo(Trace.Row last, boolean finished) {
        Surface surface = Shapes.sphere(1, Resolution.vertices(42)).surface();
        Trace trace = new Trace("run", List.of());
        trace.add(new Trace.Row(0, 0, 10, 1, 0, 20, 1, 0, 0), () -> surface);
        trace.add(last, () -> surface);
        trace.end(finished, "", surface);
        return trace;
    }

    private static ErrorSeries series(double... errors) {
        return new ErrorSeries(
                List.of(1.0, 0.5, 0.25).subList(0, errors.length),
                Arrays.stream(errors).boxed().toList());
    }
}
