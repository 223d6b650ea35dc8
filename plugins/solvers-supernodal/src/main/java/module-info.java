import org.jspecify.annotations.NullMarked;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.supernodal.SupernodalSolver;

/** A threaded supernodal Cholesky back end. */
@NullMarked
module org.surfaceflow.solver.supernodal {
    requires org.surfaceflow.solver;

    provides SolverProvider with
            SupernodalSolver;
}
