package org.surfaceflow.discretization.threads;

/** Arithmetic on flat arrays. */
public final class Fields {
    private Fields() {}

    /** result = a + factor × b. */
    public static void addScaled(Workers workers, double[] a, double factor, double[] b, double[] result) {
        workers.forEach(a.length / 3, (from, to) -> {
            for (int i = 3 * from; i < 3 * to; i++) {
                result[i] = a[i] + factor * b[i];
            }
        });
    }

    public static double dot(Workers workers, double[] a, double[] b) {
        return workers.sum(a.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += a[i] * b[i];
            }
            return sum;
        });
    }

    public static double sum(Workers workers, double[] a) {
        return workers.sum(a.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += a[i];
            }
            return sum;
        });
    }

    /** Returns the scalar product of two vector fields at one vertex. */
    public static double dotAt(double[] a, double[] b, int vertex) {
        int i = 3 * vertex;
        return a[i] * b[i] + a[i + 1] * b[i + 1] + a[i + 2] * b[i + 2];
    }

    /** Returns the index of the first entry that is not finite, or −1. */
    public static int firstNonFinite(double[] a) {
        for (int i = 0; i < a.length; i++) {
            if (!Double.isFinite(a[i])) {
                return i;
            }
        }
        return -1;
    }
}
