package org.surfaceflow.solver;

/** A matrix cannot be solved with. The stepper then tries a smaller step, and the factorisation stays usable. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Makes an exception whose message says what is wrong with the matrix. */
    public SolverException(String message) {
        super(message);
    }
}
