import org.jspecify.annotations.NullMarked;

/** Writes files whole or not at all, and turns their bytes into text. Not part of the public API. */
@NullMarked
@SuppressWarnings("module") // the modules that it exports to are built later
module org.surfaceflow.files {
    requires static org.jspecify;

    exports org.surfaceflow.files to
            org.surfaceflow.cli,
            org.surfaceflow.io,
            org.surfaceflow.report,
            org.surfaceflow.runs,
            org.surfaceflow.simulation,
            org.surfaceflow.studies;
}
