package org.surfaceflow.geometry;

/** A running sum whose error does not grow with the number of terms. */
final class CompensatedSum {
    private double sum;
    private double lost;

    static double of(double[] terms) {
        CompensatedSum total = new CompensatedSum();
        for (double term : terms) {
            total.add(term);
        }
        return total.value();
    }

    void add(double term) {
        // Knuth's two-sum recovers the rounding error exactly, whichever operand is the larger.
        double next = sum + term;
        double absorbed = next - sum;
        lost += (sum - (next - absorbed)) + (term - absorbed);
        sum = next;
    }

    double value() {
        return Double.isFinite(sum) ? sum + lost : sum;
    }
}
