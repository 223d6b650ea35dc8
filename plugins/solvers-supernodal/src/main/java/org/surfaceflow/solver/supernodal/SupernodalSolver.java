package org.surfaceflow.solver.supernodal;

import java.util.Optional;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** The back end that factors by the multifrontal method (Duff and Reid, 1983), and keeps the factor in floats. */
public final class SupernodalSolver implements SolverProvider {
    @Override
    public String name() {
        return "supernodal";
    }

    @Override
    public String description() {
        return "Threaded supernodal Cholesky factorisation, stored in single precision.";
    }

    @Override
    public int priority() {
        return 20;
    }

    @Override
    public Analysis analyse(SolverRequest request) {
        Supernodes supernodes = new Supernodes(request);
        TaskLayout schedule = new TaskLayout(supernodes);
        return () -> new CholeskyFactorization(request, supernodes, schedule);
    }

    @Override
    public Optional<SolverProvider> forShortSteps() {
        return Optional.of(new ShortSteps());
    }

    private static final class ShortSteps implements SolverProvider {
        @Override
        public String name() {
            return "conjugate-gradients";
        }

        @Override
        public String description() {
            return "Threaded conjugate gradients, preconditioned by the diagonal.";
        }

        @Override
        public Analysis analyse(SolverRequest request) {
            FullRows rows = new FullRows(request);
            double[][] vectors = new double[3][0];
            return () -> new ConjugateGradients(request, rows, vectors);
        }
    }
}
