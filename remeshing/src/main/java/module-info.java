import org.jspecify.annotations.NullMarked;

/** Split, collapse, flip, surgery and contact detection. Not part of the public API. */
@NullMarked
@SuppressWarnings("module") // the modules that it exports to are built later
module org.surfaceflow.remeshing {
    requires transitive org.surfaceflow.geometry;

    exports org.surfaceflow.remeshing to
            org.surfaceflow.simulation;
}
