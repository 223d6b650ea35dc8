package org.surfaceflow.studies.paper;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.KnownMiss;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.schemes.ComparisonScheme;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Trace;

/** Surface diffusion of a shape with corners, by our scheme and by SP-Euler and SP-CN. */
final class ComparisonExample implements Example {
    private static final double PAPER_SP_CN_SIGMA = 772;
    private static final KnownMiss SP_CN_SIGMA = new KnownMiss(2 * PAPER_SP_CN_SIGMA, 5e5);

    private final Setup setup;
    private final boolean quotesSpCn;
    private final boolean quick;
    private final List<Job<Trace>> jobs;

    /** Only for the H does the paper state SP-CN's cost and its last σ_max. */
    ComparisonExample(Setup setup, int alpha, boolean quotesSpCn, boolean quick) {
        this.setup = setup;
        this.quotesSpCn = quotesSpCn;
        this.quick = quick;
        jobs = List.of(
                setup.ours(alpha), setup.compared(ComparisonScheme.SP_EULER), setup.compared(ComparisonScheme.SP_CN));
    }

    @Override
    public List<Job<Trace>> jobs() {
        return jobs;
    }

    @Override
    public Section section() {
        List<Trace> traces = Job.results(jobs);
        Trace ours = traces.get(0);
        Section section = setup.section(traces);
        section.paragraphs.add(Section.ABOUT_COUNTS);
        List<Claim> claims = new ArrayList<>(List.of(RunClaims.ofMeshKept(ours)));
        double from = setup.schedule().pictureTimes().get(1);
        for (Trace other : traces.subList(1, traces.size())) {
            claims.add(betterMesh(ours, other));
            claims.add(Claim.atMost(
                    "The area follows " + other.label() + "'s after the start",
                    "relative gap from t = " + NumberText.plain(from),
                    other.finished() ? ours.areaGap(other, from) : Double.NaN,
                    0.01));
        }
        Trace spCn = traces.get(2);
        if (quotesSpCn) {
            double ratio = ours.solvesPerStep() / spCn.solvesPerStep();
            claims.add(Claim.atMost("The cost is on the level of SP-CN's", "solves per step, ours / theirs,", ratio, 10)
                    .onCondition(RunClaims.OUR_SOLVES));
        }
        claims.replaceAll(claim -> claim.unjudgedIf(quick));
        setup.judge(section, List.of(ours), claims);
        if (quotesSpCn) {
            section.claims.add(lastSigma(spCn).unjudgedIf(quick));
        }
        return section;
    }

    private static Claim lastSigma(Trace spCn) {
        double sigma = spCn.finished() ? spCn.last().sigmaMax() : Double.NaN;
        return Claim.about("SP-CN's mesh ends as bad as in the paper", "sigma_max(T)", sigma, PAPER_SP_CN_SIGMA)
                .knownAs(
                        SP_CN_SIGMA,
                        "The cause is not shown. The paper gives neither the H's dimensions nor its mesh.");
    }

    private static Claim betterMesh(Trace ours, Trace other) {
        double own = ours.last().sigmaMax();
        double theirs = other.last().sigmaMax();
        String measured = NumberText.fixed(own) + " against " + NumberText.fixed(theirs)
                + (other.finished() ? "" : ", where it stopped");
        return Claim.of(
                "The mesh ends better than " + other.label() + "'s",
                "smaller sigma_max",
                own,
                measured,
                ours.finished() && own < theirs);
    }
}
