package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;

/** Extrapolates the next step from the velocities of the last two. */
final class Prediction {
    /** D⁰ = τ × the last velocity, which the scheme itself is written in; zero without a history. */
    final double[] linear;
    /** The quadratic extrapolation: where the iteration starts, and what the step's error is measured against. */
    final double[] guess;
    /** The last multiplier. */
    double multiplier = 1;

    private final OrderedMesh mesh;
    private final int width;
    private final BitSet held;
    private final Workers workers;
    private double[] velocity;
    private double[] olderVelocity;
    private double lastTau;
    private double olderTau;

    /** Has so many values for each vertex, and follows the caller's set of held bodies. The iteration would not take back a guess that moves them. */
    Prediction(OrderedMesh mesh, int width, BitSet held, Workers workers) {
        this.width = width;
        this.mesh = mesh;
        this.held = held;
        this.workers = workers;
        linear = new double[width * mesh.vertexCount];
        guess = new double[linear.length];
        velocity = new double[linear.length];
        olderVelocity = new double[linear.length];
    }

    double lastTau() {
        return lastTau;
    }

    boolean isEmpty() {
        return lastTau == 0;
    }

    /** Predicts a step, in which the bodies smaller than {@link StepRequest#restingSize()} stay put. */
    void extrapolate(StepRequest request, double[] componentSizes) {
        double trend = olderTau == 0 ? 0 : (request.tau() + lastTau) / (lastTau + olderTau);
        workers.forEach(mesh.vertexCount, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int body = mesh.components[vertex];
                double tau = held.get(body) ? 0 : request.tau();
                boolean rests = componentSizes[body] < request.restingSize();
                for (int i = width * vertex; i < width * (vertex + 1); i++) {
                    // The damping needs D⁰ even then, or ripples would hardly fade.
                    linear[i] = rests && request.damping() == 0 ? 0 : tau * velocity[i];
                    guess[i] = rests ? 0 : linear[i] + tau * trend * (velocity[i] - olderVelocity[i]);
                }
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

    void forget() {
        Arrays.fill(velocity, 0);
        lastTau = 0;
        olderTau = 0;
    }

    void save(Archive archive) {
        archive.put("velocity", mesh.toOriginal(velocity))
                .put("olderVelocity", mesh.toOriginal(olderVelocity))
                .put("tau", lastTau)
                .put("olderTau", olderTau)
                .put("multiplier", multiplier);
    }

    void restore(Archive archive) {
        velocity = mesh.fromOriginal(archive.numbers("velocity"));
        olderVelocity = mesh.fromOriginal(archive.numbers("olderVelocity"));
        lastTau = archive.number("tau");
        olderTau = archive.number("olderTau");
        multiplier = archive.number("multiplier");
    }

    /** Takes over the history of the mesh before, and hands each field to {@code restrict}. */
    void inherit(Prediction old, UnaryOperator<double[]> transfer, Consumer<double[]> restrict) {
        velocity = mesh.fromOriginal(transfer.apply(old.mesh.toOriginal(old.velocity)));
        olderVelocity = mesh.fromOriginal(transfer.apply(old.mesh.toOriginal(old.olderVelocity)));
        restrict.accept(velocity);
        restrict.accept(olderVelocity);
        lastTau = old.lastTau;
        olderTau = old.olderTau;
    }
}
