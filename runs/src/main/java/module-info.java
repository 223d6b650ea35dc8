import org.jspecify.annotations.NullMarked;

/** Runs that are kept in folders, one or many. Start at {@link org.surfaceflow.runs.RunFolder}. */
@NullMarked
@SuppressWarnings("module") // the module that it exports to is built later
module org.surfaceflow.runs {
    requires transitive org.surfaceflow.io;
    requires transitive org.surfaceflow.simulation;
    requires com.fasterxml.jackson.core;
    requires org.surfaceflow.files;
    requires org.surfaceflow.report;

    exports org.surfaceflow.runs;
    exports org.surfaceflow.runs.folder to
            org.surfaceflow.cli;
    exports org.surfaceflow.runs.input to
            org.surfaceflow.cli;
}
