import org.jspecify.annotations.NullMarked;

/** Remeshing, surgery at necks, and contact detection. Not part of the public API. */
@NullMarked
@SuppressWarnings("module") // the modules that it exports to are built later
module org.surfaceflow.remeshing {
    requires transitive org.surfaceflow.geometry;

    exports org.surfaceflow.remeshing.contact to
            org.surfaceflow.simulation;
    exports org.surfaceflow.remeshing.change to
            org.surfaceflow.simulation;
    exports org.surfaceflow.remeshing.input to
            org.surfaceflow.simulation;
    exports org.surfaceflow.remeshing.isotropic to
            org.surfaceflow.simulation;
    exports org.surfaceflow.remeshing.mesh to
            org.surfaceflow.simulation;
    exports org.surfaceflow.remeshing.grid to
            org.surfaceflow.simulation;
    exports org.surfaceflow.remeshing.sizing to
            org.surfaceflow.simulation;
    exports org.surfaceflow.remeshing.topology to
            org.surfaceflow.simulation;
}
