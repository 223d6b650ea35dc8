import org.jspecify.annotations.NullMarked;

/** Convergence studies, the paper's examples and the schemes that it compares with. */
@NullMarked
module org.surfaceflow.studies {
    requires transitive org.surfaceflow.simulation;
    requires ojalgo;
    requires org.surfaceflow.discretization;
}
