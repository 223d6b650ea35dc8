package org.surfaceflow.studies;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A statement of the paper, the criterion that it is held to, and what was measured. NaN meets no criterion. */
record Claim(String statement, String criterion, String measured, Verdict verdict) {
    enum Verdict {
        HOLDS("holds"),
        FAILS("fails"),
        /** Our mesh misses the paper's figure, but another mesh of the same surface and size meets it. */
        DIFFERS("differs"),
        NOT_JUDGED("not judged");

        final String label;

        Verdict(String label) {
            this.label = label;
        }
    }

    static Claim of(String statement, String criterion, String measured, boolean holds) {
        return new Claim(statement, criterion, measured, holds ? Verdict.HOLDS : Verdict.FAILS);
    }

    static Claim atMost(String statement, String quantity, double value, double limit) {
        String measured = value >= 0.1 ? Text.fixed(value) : Text.scientific(value);
        return of(statement, quantity + " at most " + Text.plain(limit), measured, value <= limit);
    }

    static Claim near(String statement, String quantity, double value, double target, double margin) {
        String criterion = quantity + " " + Text.plain(target) + " +- " + Text.plain(margin);
        return of(statement, criterion, Text.fixed(value), Math.abs(value - target) <= margin);
    }

    /** Returns what the paper says of every run of its scheme. */
    static List<Claim> ofStructure(List<Trace> traces) {
        long finished = traces.stream().filter(Trace::finished).count();
        double rise = largest(traces, trace -> trace.max(row -> row.multiplier() == 1 ? 0 : trace.areaRise(row)));
        return List.of(
                of(
                        "The runs reach the end time, or come to rest",
                        "all, with any departure noted",
                        finished + " of " + traces.size(),
                        finished == traces.size()),
                atMost("The volume is preserved", "relative change", largest(traces, Trace::volumeDrift), 1e-12),
                atMost(
                        "The multiplier keeps the area from rising",
                        "relative rise in a step that uses it",
                        rise,
                        1e-12));
    }

    /** Returns the claim that a run ends with a mesh about as good as it began with, or better. */
    static Claim ofMeshKept(Trace trace) {
        double ratio =
                trace.finished() ? trace.last().sigmaMax() / trace.first().sigmaMax() : Double.NaN;
        return atMost(
                "The mesh ends not much worse than it began (" + trace.label() + ")",
                "sigma_max(T) / sigma_max(0)",
                ratio,
                2);
    }

    static double largest(List<Trace> traces, ToDoubleFunction<Trace> quantity) {
        return traces.stream().mapToDouble(quantity).max().orElseThrow();
    }

    /** Puts a miss down to the mesh, if the same claim holds on another. What could not be measured still fails. */
    Claim explainedBy(List<Claim> onOtherMeshes) {
        long holding = onOtherMeshes.stream()
                .filter(claim -> claim.verdict == Verdict.HOLDS)
                .count();
        if (verdict != Verdict.FAILS || measured.equals(Text.MISSING) || holding == 0) {
            return this;
        }
        String elsewhere =
                Text.format("%s; it holds on %d of %d less regular meshes", measured, holding, onOtherMeshes.size());
        return new Claim(statement, criterion, elsewhere, Verdict.DIFFERS);
    }

    /** Withholds the verdict if the runs were too small to decide it. */
    Claim unless(boolean quick) {
        return quick ? new Claim(statement, criterion, measured, Verdict.NOT_JUDGED) : this;
    }
}
