package org.surfaceflow.studies;

import java.util.List;

/** One of the paper's examples: runs, and what is made of them once they have ended. */
interface Example {
    List<Job<Trace>> jobs();

    Section section();
}
