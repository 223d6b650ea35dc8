package org.surfaceflow.solver.commonsmath;

import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** The back end on Apache Commons Math's conjugate gradients. */
public final class CommonsMathSolver implements SolverProvider {
    @Override
    public String name() {
        return "commons-math";
    }

    @Override
    public String description() {
        return "Conjugate gradients by Apache Commons Math, preconditioned by incomplete Cholesky.";
    }

    @Override
    public Analysis analyse(SolverRequest request) {
        return () -> new IterativeInverse(request);
    }
}
