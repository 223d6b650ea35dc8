package org.surfaceflow.studies;

/**
 * A statement of the paper, the criterion that it is held to, and what was measured. NaN meets no criterion.
 *
 * @param cause why it misses, or on what condition it holds; may be empty
 */
record Claim(String statement, String criterion, double value, String measured, Verdict verdict, String cause) {
    enum Verdict {
        HOLDS("holds"),
        /** It holds with something that the paper does not have, such as damping. */
        CONDITIONAL("conditional"),
        KNOWN_MISS("known miss"),
        FAILS("fails"),
        NOT_JUDGED("not judged");

        final String label;

        Verdict(String label) {
            this.label = label;
        }
    }

    static Claim of(String statement, String criterion, double value, String measured, boolean holds) {
        return new Claim(statement, criterion, value, measured, holds ? Verdict.HOLDS : Verdict.FAILS, "");
    }

    static Claim atMost(String statement, String quantity, double value, double limit) {
        String measured = value >= 0.1 ? Text.fixed(value) : Text.scientific(value);
        return of(statement, quantity + " at most " + Text.plain(limit), value, measured, value <= limit);
    }

    static Claim near(String statement, String quantity, double value, double target, double margin) {
        String criterion = quantity + " " + Text.plain(target) + " +- " + Text.plain(margin);
        return of(statement, criterion, value, Text.fixed(value), Math.abs(value - target) <= margin);
    }

    /** Returns the claim that a value is within a factor of 2 of a target, either way. */
    static Claim about(String statement, String quantity, double value, double target) {
        String criterion = quantity + " from " + Text.plain(target / 2) + " to " + Text.plain(2 * target);
        return of(statement, criterion, value, Text.fixed(value), target / 2 <= value && value <= 2 * target);
    }

    /** Gives a miss its cause, if it is of the known size. */
    Claim knownAs(KnownMiss known, String reason) {
        return verdict == Verdict.FAILS && known.covers(value)
                ? with(Verdict.KNOWN_MISS, reason + " " + known.describe())
                : this;
    }

    /** Says that the measurement is not the paper's own, so that a pass is not counted with the rest. */
    Claim onCondition(String condition) {
        return with(verdict == Verdict.HOLDS ? Verdict.CONDITIONAL : verdict, condition);
    }

    Claim failing(String reason) {
        return with(Verdict.FAILS, reason);
    }

    /** Withholds the verdict if the runs were too small to decide it. */
    Claim unless(boolean quick) {
        return quick ? new Claim(statement, criterion, value, measured, Verdict.NOT_JUDGED, "") : this;
    }

    private Claim with(Verdict other, String remark) {
        return new Claim(statement, criterion, value, measured, other, (cause + " " + remark).strip());
    }
}
