package org.surfaceflow.studies.paper;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.KnownMiss;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.tracing.Trace;

/** What the paper says of the runs of its scheme in more than one example. */
final class RunClaims {
    static final String OUR_SOLVES = "Counted in solves of our own iteration; the paper's iteration is not run.";

    private static final double ROUND_OFF = 1e-12;

    /** A run's volume corrections add up to at most about this many times its iteration's tolerance. */
    private static final double KNOWN_TOLERANCES = 20;

    private RunClaims() {}

    static List<Claim> ofStructure(List<Trace> traces, double tolerance, KnownMiss areaRise) {
        long finished = traces.stream().filter(Trace::finished).count();
        return List.of(
                Claim.of(
                        "The runs reach the end time, or come to rest",
                        "all",
                        (double) finished,
                        finished + " of " + traces.size(),
                        finished == traces.size()),
                ofVolume(traces, tolerance),
                ofArea(traces, areaRise));
    }

    /** The sum of the corrections bounds what the scheme alone would have drifted. */
    private static Claim ofVolume(List<Trace> traces, double tolerance) {
        Claim claim = Claim.atMost(
                "The volume is preserved", "relative change", largest(traces, Trace::volumeDrift), ROUND_OFF);
        double corrections = largest(traces, trace -> trace.sum(Trace.Row::volumeCorrection));
        if (claim.value() + corrections <= ROUND_OFF) {
            return claim;
        }
        KnownMiss known = KnownMiss.upTo(KNOWN_TOLERANCES * tolerance);
        String remark = NumberText.format(
                "Only with the correction of the volume after each step; without it the change could reach %s. %s",
                NumberText.scientific(corrections), known.describe());
        return known.covers(corrections) ? claim.onCondition(remark) : claim.failing(remark);
    }

    private static Claim ofArea(List<Trace> traces, KnownMiss known) {
        double rise = largest(traces, trace -> trace.max(trace::areaRise));
        double withMultiplier =
                largest(traces, trace -> trace.max(row -> row.multiplier() == 1 ? 0 : trace.areaRise(row)));
        return Claim.atMost("The area never rises", "relative rise in a step", rise, ROUND_OFF)
                .knownAs(
                        withMultiplier <= ROUND_OFF ? known : KnownMiss.NONE,
                        "It rises only in steps without the multiplier, which is dropped near equilibrium.");
    }

    /** Returns the claim that a run ends with a mesh about as good as it began with, or better. */
    static Claim ofMeshKept(Trace trace) {
        return Claim.atMost(
                "The mesh ends not much worse than it began (" + trace.label() + ")",
                "sigma_max(T) / sigma_max(0)",
                trace.sigmaGrowth(),
                2);
    }

    static double largest(List<Trace> traces, ToDoubleFunction<Trace> quantity) {
        return traces.stream().mapToDouble(quantity).max().orElseThrow();
    }
}
