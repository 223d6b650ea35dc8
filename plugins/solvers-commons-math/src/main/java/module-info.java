import org.jspecify.annotations.NullMarked;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.commonsmath.CommonsMathSolver;

/** A back end on Apache Commons Math's conjugate gradients. */
@NullMarked
@SuppressWarnings("requires-automatic") // Commons Math 3 has no module descriptor
module org.surfaceflow.solver.commonsmath {
    requires org.surfaceflow.solver;
    requires commons.math3;

    provides SolverProvider with
            CommonsMathSolver;
}
