import org.jspecify.annotations.NullMarked;

/** Convergence studies, the paper's examples and the schemes that it compares with. */
@NullMarked
module org.surfaceflow.studies {
    requires transitive org.surfaceflow.simulation;
    requires ojalgo;
    requires org.surfaceflow.discretization;
    requires org.surfaceflow.files;
    requires org.surfaceflow.io;
    requires org.surfaceflow.report;

    exports org.surfaceflow.studies;

    opens org.surfaceflow.studies.results to
            org.surfaceflow.report;
}
