package org.surfaceflow.solver.commonsmath;

import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.testkit.SolverContract;

class CommonsMathSolverTest extends SolverContract {
    @Override
    protected SolverProvider provider() {
        return new CommonsMathSolver();
    }
}
