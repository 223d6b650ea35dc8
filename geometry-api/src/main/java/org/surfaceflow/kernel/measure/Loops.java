package org.surfaceflow.kernel.measure;

/** Runs loops whose turns are independent, in pieces and perhaps on several threads. */
@FunctionalInterface
public interface Loops {
    /** Runs each loop in one piece. */
    Loops SERIAL = (length, loop) -> loop.run(0, length);

    /** Runs a loop over {@code length} indices. */
    void forEach(int length, Range loop);

    /** A loop over the indices from {@code from} up to {@code to}. */
    @FunctionalInterface
    interface Range {
        void run(int from, int to);
    }
}
