package org.surfaceflow.solver.ojalgo;

import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** The back end on ojAlgo's sparse LDLT factorisation. */
public final class OjAlgoSolver implements SolverProvider {
    @Override
    public String name() {
        return "ojalgo";
    }

    @Override
    public String description() {
        return "Sparse LDLT factorisation by ojAlgo, in double precision.";
    }

    @Override
    public int priority() {
        return 10;
    }

    @Override
    public Analysis analyse(SolverRequest request) {
        return () -> new LdltFactorization(request);
    }
}
