package org.surfaceflow.studies.tracing;

import org.surfaceflow.simulation.Step;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** Counts what one run, on one thread, asks of a back end. */
final class CountingSolver implements SolverProvider {
    private final SolverProvider backEnd;
    private int solves;
    private int factorizations;

    CountingSolver(SolverProvider backEnd) {
        this.backEnd = backEnd;
    }

    @Override
    public String name() {
        return backEnd.name();
    }

    @Override
    public String description() {
        return backEnd.description();
    }

    @Override
    public Analysis analyse(SolverRequest request) {
        Analysis analysis = backEnd.analyse(request);
        return () -> counting(analysis.newFactorization());
    }

    /** Returns a step's row, with the counts since the row before. */
    Trace.Row row(Step step) {
        Trace.Row row = new Trace.Row(
                step.number(),
                step.time(),
                step.area(),
                step.volume(),
                Math.abs(step.volumeCorrection() * step.area() / step.volume()),
                step.sigmaMax(),
                step.multiplier(),
                solves,
                factorizations);
        solves = 0;
        factorizations = 0;
        return row;
    }

    private Factorization counting(Factorization inverse) {
        return new Factorization() {
            @Override
            public void factor(double[] values) {
                factorizations++;
                inverse.factor(values);
            }

            @Override
            public void solve(double[] sides, int count) {
                solves++;
                inverse.solve(sides, count);
            }
        };
    }
}
