package org.surfaceflow.flow;

import java.util.List;

/**
 * The service that a flow plugin implements. List it in {@code module-info.java} and in {@code META-INF/services}, and
 * give it a public constructor without arguments. One provider may serve many runs at once, so it keeps no state.
 */
public interface FlowProvider {
    /** Returns the name that selects this flow: lower-case letters, digits and hyphens. */
    String name();

    /** Returns one line that says what the flow does. */
    String description();

    /** Returns the parameters that users may set. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /**
     * Returns the flow for one run.
     *
     * @throws IllegalArgumentException with the reason, if the arguments give no well-posed flow
     */
    Flow create(Arguments arguments);
}
