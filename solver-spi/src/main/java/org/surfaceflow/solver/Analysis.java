package org.surfaceflow.solver;

/** What a back end knows about one pattern. One thread at a time uses it and its factorisations. */
@FunctionalInterface
public interface Analysis {
    /** Returns a new, empty factorisation. Several are in use side by side, each with its own matrix. */
    Factorization newFactorization();
}
