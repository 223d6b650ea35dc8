import org.jspecify.annotations.NullMarked;

/** Finite element operators, vertex ordering and one Crank-Nicolson step. Not part of the public API. */
@NullMarked
@SuppressWarnings("module") // the modules that it exports to are built later
module org.surfaceflow.discretization {
    requires transitive org.surfaceflow.flow;
    requires transitive org.surfaceflow.solver;

    exports org.surfaceflow.discretization to
            org.surfaceflow.simulation,
            org.surfaceflow.studies,
            org.surfaceflow.testkit;
}
