package org.surfaceflow.studies;

import java.util.List;

/** One surface with α = 1, 5 and 10. */
final class AlphaExample implements Example {
    private final Setup setup;
    private final boolean anyAlphaServes;
    private final boolean quick;
    private final List<Job<Trace>> jobs;

    /** The paper says of one surface that α hardly matters, and of the other that 5 and 10 keep the mesh. */
    AlphaExample(Setup setup, boolean anyAlphaServes, boolean quick) {
        this.setup = setup;
        this.anyAlphaServes = anyAlphaServes;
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
        section.claims.addAll(Claim.ofStructure(traces));
        for (Trace trace : traces.subList(anyAlphaServes ? 0 : 1, traces.size())) {
            section.claims.add(Claim.ofMeshKept(trace).unless(quick));
        }
        if (anyAlphaServes) {
            double gap = Claim.largest(traces, trace -> traces.get(1).areaGap(trace, 0));
            section.claims.add(Claim.atMost(
                            "Alpha hardly affects the evolution", "relative gap to the area with alpha = 5", gap, 0.01)
                    .unless(quick));
        }
        return section;
    }
}
