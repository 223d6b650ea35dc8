package org.surfaceflow.studies.results;

/**
 * A statement of the paper, the criterion that it is held to, and what was measured. NaN meets no criterion.
 *
 * @param cause why it misses, or on what condition it holds; may be empty
 */
public record Claim(String statement, String criterion, double value, String measured, Verdict verdict, String cause) {
    public enum Verdict {
        HOLDS("holds"),
        /** It holds with something that the paper does not have, such as damping. */
        CONDITIONAL("conditional"),
        KNOWN_MISS("known miss"),
        FAILS("fails"),
        NOT_JUDGED("not judged");

        public final String label;

        Verdict(String label) {
            this.label = label;
        }
    }

    public static Claim of(String statement, String criterion, double value, String measured, boolean holds) {
        return new Claim(statement, criterion, value, measured, holds ? Verdict.HOLDS : Verdict.FAILS, "");
    }

    public static Claim atMost(String statement, String quantity, double value, double limit) {
        String measured = value >= 0.1 ? NumberText.fixed(value) : NumberText.scientific(value);
        return of(statement, quantity + " at most " + NumberText.plain(limit), value, measured, value <= limit);
    }

    public static Claim near(String statement, String quantity, double value, double target, double margin) {
        String criterion = quantity + " " + NumberText.plain(target) + " +- " + NumberText.plain(margin);
        return of(statement, criterion, value, NumberText.fixed(value), Math.abs(value - target) <= margin);
    }

    /** Returns the claim that a value is within a factor of 2 of a target, either way. */
    public static Claim about(String statement, String quantity, double value, double target) {
        String criterion = quantity + " from " + NumberText.plain(target / 2) + " to " + NumberText.plain(2 * target);
        return of(statement, criterion, value, NumberText.fixed(value), target / 2 <= value && value <= 2 * target);
    }

    /** Turns a failure into a known miss with this reason, if its value lies in the known range. */
    public Claim knownAs(KnownMiss known, String reason) {
        return verdict == Verdict.FAILS && known.covers(value)
                ? with(Verdict.KNOWN_MISS, reason + " " + known.describe())
                : this;
    }

    /** Notes how the measurement departs from the paper's, and counts a pass as conditional. */
    public Claim onCondition(String condition) {
        return with(verdict == Verdict.HOLDS ? Verdict.CONDITIONAL : verdict, condition);
    }

    public Claim failing(String reason) {
        return with(Verdict.FAILS, reason);
    }

    /** Withholds the verdict if the runs were too small to decide it. */
    public Claim unjudgedIf(boolean quick) {
        return quick ? new Claim(statement, criterion, value, measured, Verdict.NOT_JUDGED, "") : this;
    }

    private Claim with(Verdict other, String remark) {
        return new Claim(statement, criterion, value, measured, other, (cause + " " + remark).strip());
    }
}
