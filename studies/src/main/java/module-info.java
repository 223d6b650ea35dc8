import org.jspecify.annotations.NullMarked;

/** Convergence studies, the paper's examples and the schemes that it compares with. */
@NullMarked
// The module that it exports to is built later, and Commons Math 3 has no module descriptor.
@SuppressWarnings({"module", "requires-automatic"})
module org.surfaceflow.studies {
    requires transitive org.surfaceflow.simulation;
    requires commons.math3;
    requires ojalgo;
    requires org.surfaceflow.discretization;
    requires org.surfaceflow.report;

    exports org.surfaceflow.studies to
            org.surfaceflow.cli;

    opens org.surfaceflow.studies to
            org.surfaceflow.report;
}
