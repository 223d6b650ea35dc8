package org.surfaceflow.studies;

import java.util.List;
import org.surfaceflow.studies.schemes.ComparisonScheme;

/** Surface diffusion of a shape with corners, by our scheme and by SP-Euler and SP-CN. */
final class RivalsExample implements Example {
    private final Setup setup;
    private final boolean judgesCost;
    private final boolean quick;
    private final List<Job<Trace>> jobs;

    RivalsExample(Setup setup, int alpha, boolean judgesCost, boolean quick) {
        this.setup = setup;
        this.judgesCost = judgesCost;
        this.quick = quick;
        jobs = List.of(setup.ours(alpha), setup.rival(ComparisonScheme.SP_EULER), setup.rival(ComparisonScheme.SP_CN));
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
        section.paragraphs.add(Comparison.ABOUT_COUNTS);
        section.claims.addAll(Claim.ofStructure(List.of(ours)));
        section.claims.add(Claim.ofMeshKept(ours).unless(quick));
        double from = setup.schedule().pictureTimes().get(1);
        for (Trace rival : traces.subList(1, traces.size())) {
            section.claims.add(betterMesh(ours, rival).unless(quick));
            section.claims.add(Claim.atMost(
                            "The area follows " + rival.label() + "'s after the start",
                            "relative gap from t = " + Text.plain(from),
                            ours.areaGap(rival, from),
                            0.01)
                    .unless(quick));
        }
        if (judgesCost) {
            double ratio = ours.solvesPerStep() / traces.get(2).solvesPerStep();
            section.claims.add(
                    Claim.atMost("The cost is on the level of SP-CN's", "solves per step, ours / theirs,", ratio, 10)
                            .unless(quick));
        }
        return section;
    }

    private static Claim betterMesh(Trace ours, Trace rival) {
        double own = ours.last().sigmaMax();
        double theirs = rival.last().sigmaMax();
        String measured =
                Text.fixed(own) + " against " + Text.fixed(theirs) + (rival.finished() ? "" : ", where it stopped");
        return Claim.of(
                "The mesh ends better than " + rival.label() + "'s",
                "smaller sigma_max",
                measured,
                ours.finished() && own < theirs);
    }
}
