import org.jspecify.annotations.NullMarked;

/** Finite element operators, vertex ordering and one Crank-Nicolson step. Not part of the public API. */
@NullMarked
@SuppressWarnings("module") // the modules that it exports to are built later
module org.surfaceflow.discretization {
    requires transitive org.surfaceflow.flow;
    requires transitive org.surfaceflow.solver;

    exports org.surfaceflow.discretization to
            org.surfaceflow.simulation,
            org.surfaceflow.testkit;
    exports org.surfaceflow.discretization.boundary to
            org.surfaceflow.simulation;
    exports org.surfaceflow.discretization.constraints to
            org.surfaceflow.simulation;
    exports org.surfaceflow.discretization.elements to
            org.surfaceflow.simulation,
            org.surfaceflow.studies;
    exports org.surfaceflow.discretization.flows to
            org.surfaceflow.simulation;
    exports org.surfaceflow.discretization.ordering to
            org.surfaceflow.simulation,
            org.surfaceflow.studies;
    exports org.surfaceflow.discretization.stability to
            org.surfaceflow.simulation;
    exports org.surfaceflow.discretization.threads to
            org.surfaceflow.simulation,
            org.surfaceflow.studies;
}
