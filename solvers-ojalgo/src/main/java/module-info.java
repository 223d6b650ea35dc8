import org.jspecify.annotations.NullMarked;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.ojalgo.OjAlgoSolver;

/** A back end on ojAlgo's sparse LDLT factorisation. */
@NullMarked
module org.surfaceflow.solver.ojalgo {
    requires org.surfaceflow.solver;
    requires ojalgo;

    provides SolverProvider with
            OjAlgoSolver;
}
