package org.surfaceflow.runs.folder;

import java.io.IOException;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.simulation.Result;

/** The disk or the heap stopped a run, and its last good surface and its summary could still be written. */
public final class StoppedException extends IOException {
    public static final String OUT_OF_MEMORY = "Out of memory. Use a coarser mesh, or " + Advice.LARGER_HEAP + ".";

    private static final long serialVersionUID = 1;

    /** How far the run had come. */
    public final transient Result result;

    public StoppedException(String message, Throwable cause, Result result) {
        super(message, cause);
        this.result = result;
    }
}
