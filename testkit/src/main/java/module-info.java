import org.jspecify.annotations.NullMarked;

/** Contract tests that the author of a flow or a back end inherits. */
@NullMarked
module org.surfaceflow.testkit {
    requires transitive org.junit.jupiter.api;
    requires transitive org.surfaceflow.simulation;
    requires org.surfaceflow.discretization;

    exports org.surfaceflow.testkit;

    opens org.surfaceflow.testkit to
            org.junit.platform.commons;
}
