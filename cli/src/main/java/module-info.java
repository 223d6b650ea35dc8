import org.jspecify.annotations.NullMarked;

/** The command line: parsing, progress and the run folder. */
@NullMarked
module org.surfaceflow.cli {
    requires static org.jspecify;
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires me.tongfei.progressbar;
    requires org.surfaceflow.files;
    requires org.surfaceflow.io;
    requires org.surfaceflow.report;
    requires org.surfaceflow.simulation;
    requires org.surfaceflow.studies;

    opens org.surfaceflow.cli to
            info.picocli;
}
