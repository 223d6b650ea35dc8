import org.jspecify.annotations.NullMarked;

/** Reads and writes mesh files. */
@NullMarked
@SuppressWarnings("module") // The runs module is compiled later.
module org.surfaceflow.io {
    requires static transitive org.jspecify;
    requires transitive org.surfaceflow.geometry;
    requires org.surfaceflow.files;

    exports org.surfaceflow.io;
    exports org.surfaceflow.io.output to
            org.surfaceflow.runs;
}
