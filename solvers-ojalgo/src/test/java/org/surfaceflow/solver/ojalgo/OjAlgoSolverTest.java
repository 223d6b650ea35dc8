package org.surfaceflow.solver.ojalgo;

import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.testkit.SolverContract;

class OjAlgoSolverTest extends SolverContract {
    @Override
    protected SolverProvider provider() {
        return new OjAlgoSolver();
    }
}
