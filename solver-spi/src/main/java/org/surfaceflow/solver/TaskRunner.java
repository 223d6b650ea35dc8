package org.surfaceflow.solver;

import java.util.function.IntConsumer;

/** The threads of a run, lent to its back end. */
@FunctionalInterface
public interface TaskRunner {
    /** Returns the runner that does everything on the calling thread. */
    static TaskRunner sequential() {
        return (count, task) -> {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
        };
    }

    /**
     * Runs the tasks 0 to {@code count} − 1, in any order and on any threads, and returns when all are done. A task
     * must not wait for another, nor call this method.
     */
    void run(int count, IntConsumer task);
}
