package org.surfaceflow.benchmarks;

import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** A back end with a stopwatch, for one run. */
final class TimedSolver implements SolverProvider {
    private final SolverProvider timed;
    long factorNanos;
    long solveNanos;

    TimedSolver(SolverProvider timed) {
        this.timed = timed;
    }

    @Override
    public String name() {
        return timed.name();
    }

    @Override
    public String description() {
        return timed.description();
    }

    @Override
    public Analysis analyse(SolverRequest request) {
        factorNanos -= System.nanoTime();
        Analysis analysis = timed.analyse(request);
        factorNanos += System.nanoTime();
        return () -> watch(analysis.newFactorization());
    }

    private Factorization watch(Factorization factorization) {
        return new Factorization() {
            @Override
            public void factor(double[] values) {
                long started = System.nanoTime();
                factorization.factor(values);
                factorNanos += System.nanoTime() - started;
            }

            @Override
            public void solve(double[] sides, int count) {
                long started = System.nanoTime();
                factorization.solve(sides, count);
                solveNanos += System.nanoTime() - started;
            }
        };
    }
}
