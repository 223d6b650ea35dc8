package org.surfaceflow.simulation.plugins;

import org.jspecify.annotations.Nullable;

/** Makes the exception for a plugin that will not do. The exported one lies in the package that calls this one. */
public interface Refusal {
    RuntimeException of(String message, @Nullable Throwable cause);
}
