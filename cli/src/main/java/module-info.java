import org.jspecify.annotations.NullMarked;

/** The command line: parsing and printing. */
@NullMarked
module org.surfaceflow.cli {
    requires static org.jspecify;
    requires info.picocli;
    requires org.surfaceflow.files;
    requires org.surfaceflow.report;
    requires org.surfaceflow.runs;
    requires org.surfaceflow.studies;

    opens org.surfaceflow.cli.commands to
            info.picocli;
    opens org.surfaceflow.cli.options to
            info.picocli;
}
