import org.jspecify.annotations.NullMarked;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.solver.SolverProvider;

/** The library's front door. Start at {@link org.surfaceflow.simulation.Simulation}. */
@NullMarked
@SuppressWarnings("module") // the module that it exports to is built later
module org.surfaceflow.simulation {
    requires transitive org.surfaceflow.flow;
    requires transitive org.surfaceflow.solver;
    requires org.surfaceflow.discretization;
    requires org.surfaceflow.files;
    requires org.surfaceflow.remeshing;

    exports org.surfaceflow.simulation;
    exports org.surfaceflow.simulation.boundary to
            org.surfaceflow.cli;

    uses FlowProvider;
    uses SolverProvider;
}
