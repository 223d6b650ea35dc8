import org.jspecify.annotations.NullMarked;

/** A run as one HTML page that works offline. Start at {@link org.surfaceflow.report.Report}. */
@NullMarked
@SuppressWarnings("module") // the modules that it exports to are built later
module org.surfaceflow.report {
    requires transitive org.surfaceflow.simulation;
    requires static org.jspecify;
    requires com.fasterxml.jackson.core;
    requires org.surfaceflow.files;

    exports org.surfaceflow.report;
    exports org.surfaceflow.report.page to
            org.surfaceflow.cli,
            org.surfaceflow.runs,
            org.surfaceflow.studies;
}
