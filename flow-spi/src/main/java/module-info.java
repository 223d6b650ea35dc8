import org.jspecify.annotations.NullMarked;

/** What a flow is: normal-velocity terms, an energy law and parameters. */
@NullMarked
module org.surfaceflow.flow {
    requires transitive org.surfaceflow.geometry;

    exports org.surfaceflow.flow;
}
