package org.surfaceflow.discretization.elements;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Vector3;

/** A plugin broke its contract. The caller knows the plugin's name, and puts it before the message. */
public final class PluginFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean inFlow;
    private final transient @Nullable Vector3 position;

    private PluginFault(boolean inFlow, String what, @Nullable Vector3 position, @Nullable Throwable cause) {
        super(what, cause);
        this.inFlow = inFlow;
        this.position = position;
    }

    public static PluginFault ofFlow(String what, @Nullable Vector3 position) {
        return new PluginFault(true, what, position, null);
    }

    public static PluginFault thrownByFlow(Throwable cause) {
        return new PluginFault(true, "threw " + cause, null, cause);
    }

    public static PluginFault thrownBySolver(Throwable cause) {
        return new PluginFault(false, "threw " + cause, null, cause);
    }

    /** Returns whether it was the flow, and not the back end. */
    public boolean inFlow() {
        return inFlow;
    }

    /** Returns where on the surface, if that is known. */
    public @Nullable Vector3 position() {
        return position;
    }
}
