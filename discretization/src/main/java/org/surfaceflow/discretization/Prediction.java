package org.surfaceflow.discretization;

/** Extrapolates the next step from the velocities of the last two. */
final class Prediction {
    /** D⁰ = τ × the last velocity, which the scheme itself is written in; zero without a history. */
    final double[] linear;
    /** The quadratic extrapolation: where the iteration starts, and what the step's error is measured against. */
    final double[] guess;
    /** The last multiplier. */
    double multiplier = 1;

    private final Workers workers;
    private double[] velocity;
    private double[] olderVelocity;
    private double lastTau;
    private double olderTau;

    Prediction(int vertexCount, Workers workers) {
        this.workers = workers;
        linear = new double[3 * vertexCount];
        guess = new double[linear.length];
        velocity = new double[linear.length];
        olderVelocity = new double[linear.length];
    }

    boolean isEmpty() {
        return lastTau == 0;
    }

    void extrapolate(double tau) {
        double trend = olderTau == 0 ? 0 : (tau + lastTau) / (lastTau + olderTau);
        workers.forEach(linear.length / 3, (from, to) -> {
            for (int i = 3 * from; i < 3 * to; i++) {
                linear[i] = tau * velocity[i];
                guess[i] = linear[i] + tau * trend * (velocity[i] - olderVelocity[i]);
            }
        });
    }

    void record(double[] displacement, double tau, double newMultiplier) {
        double[] newest = olderVelocity;
        for (int i = 0; i < newest.length; i++) {
            newest[i] = displacement[i] / tau;
        }
        olderVelocity = velocity;
        olderTau = lastTau;
        velocity = newest;
        lastTau = tau;
        multiplier = newMultiplier;
    }
}
