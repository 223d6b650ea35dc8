package org.surfaceflow.kernel.measure;

/** A running sum whose error does not grow with the number of terms. */
public final class CompensatedSum {
    private double sum;
    private double lost;

    public static double of(double[] terms) {
        CompensatedSum total = new CompensatedSum();
        for (double term : terms) {
            total.add(term);
        }
        return total.value();
    }

    public void add(double term) {
        // Knuth's two-sum recovers the rounding error exactly, whichever operand is the larger.
        double next = sum + term;
        double absorbed = next - sum;
        lost += (sum - (next - absorbed)) + (term - absorbed);
        sum = next;
    }

    public double value() {
        return Double.isFinite(sum) ? sum + lost : sum;
    }
}
