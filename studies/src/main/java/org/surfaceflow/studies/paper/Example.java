package org.surfaceflow.studies.paper;

import java.util.List;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Trace;

/** One of the paper's examples: runs, and what is made of them once they have ended. */
public interface Example {
    List<Job<Trace>> jobs();

    Section section();
}
