package org.surfaceflow.simulation;

import org.jspecify.annotations.Nullable;

/** A plugin is unknown, cannot be loaded, or refuses its parameters. The message names it. */
public final class PluginException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
