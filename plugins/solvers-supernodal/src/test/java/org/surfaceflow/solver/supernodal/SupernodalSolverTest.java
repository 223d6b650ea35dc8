package org.surfaceflow.solver.supernodal;

import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.testkit.SolverContract;

class SupernodalSolverTest extends SolverContract {
    @Override
    protected SolverProvider provider() {
        return new SupernodalSolver();
    }
}
