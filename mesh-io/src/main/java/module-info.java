import org.jspecify.annotations.NullMarked;

/** Reads and writes mesh files. */
@NullMarked
module org.surfaceflow.io {
    requires static transitive org.jspecify;
    requires transitive org.surfaceflow.geometry;

    exports org.surfaceflow.io;
}
