package org.surfaceflow.solver;

import java.util.Optional;

/**
 * The service that a linear-solver back end implements. List it in {@code module-info.java} and in {@code
 * META-INF/services}, and give it a public constructor without arguments. One provider may serve many runs at once, so
 * it keeps no state.
 */
public interface SolverProvider {
    /** Returns the name that selects this back end: lower-case letters, digits and hyphens. */
    String name();

    /** Returns one line that says how it solves. */
    String description();

    /** Returns its rank: a run that names no back end gets the highest one present. */
    default int priority() {
        return 0;
    }

    /** Does the work that all matrices of one pattern share. */
    Analysis analyse(SolverRequest request);

    /**
     * Returns the back end for short steps, if this one has any. Their matrices are so well conditioned that a few
     * iterations beat a factor. Its unknowns may come in any order, and an error of a tenth is small enough.
     */
    default Optional<SolverProvider> forShortSteps() {
        return Optional.empty();
    }
}
