package org.surfaceflow.studies.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.KnownMiss;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Trace;

/** One surface with α = 1, 5 and 10. */
final class AlphaExample implements Example {
    private static final KnownMiss TORUS_SIGMA = new KnownMiss(0.18, 0.5);

    private final Setup setup;
    private final boolean alphaHardlyMatters;
    private final boolean quick;
    private final List<Job<Trace>> jobs;

    /** The paper says of one surface that α hardly matters, and of the other that 5 and 10 end at the first σ_max. */
    AlphaExample(Setup setup, boolean alphaHardlyMatters, boolean quick) {
        this.setup = setup;
        this.alphaHardlyMatters = alphaHardlyMatters;
        this.quick = quick;
        jobs = List.of(setup.ours(1), setup.ours(5), setup.ours(10));
    }

    @Override
    public List<Job<Trace>> jobs() {
        return jobs;
    }

    @Override
    public Section section() {
        List<Trace> traces = Job.results(jobs);
        Section section = setup.section(traces);
        List<Claim> claims = new ArrayList<>();
        if (alphaHardlyMatters) {
            traces.forEach(trace -> claims.add(RunClaims.ofMeshKept(trace)));
            double gap = RunClaims.largest(traces, trace -> traces.get(1).areaGap(trace, 0));
            claims.add(Claim.atMost(
                    "Alpha hardly affects the evolution", "relative gap to the area with alpha = 5", gap, 0.01));
        } else {
            traces.stream().skip(1).forEach(trace -> claims.add(endsAsItBegan(trace)));
        }
        claims.replaceAll(claim -> claim.unjudgedIf(quick));
        setup.judge(section, traces, claims);
        return section;
    }

    static Claim endsAsItBegan(Trace trace) {
        Trace.Row best = Collections.min(trace.rows(), Comparator.comparingDouble(Trace.Row::sigmaMax));
        return Claim.about(
                        "sigma_max ends at about its first value (" + trace.label() + ")",
                        "sigma_max(T) / sigma_max(0)",
                        trace.sigmaGrowth(),
                        1)
                .knownAs(
                        TORUS_SIGMA,
                        NumberText.format(
                                "Ours falls to %s at t = %s, and has risen only to %s by the end. Why the paper's rises"
                                        + " further is not shown; its mesh is not available.",
                                NumberText.fixed(best.sigmaMax()),
                                NumberText.plain(best.time()),
                                NumberText.fixed(trace.last().sigmaMax())));
    }
}
