import org.jspecify.annotations.NullMarked;

/** What a linear-solver back end is. */
@NullMarked
module org.surfaceflow.solver {
    requires static transitive org.jspecify;

    exports org.surfaceflow.solver;
}
