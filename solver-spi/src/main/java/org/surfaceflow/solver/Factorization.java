package org.surfaceflow.solver;

/**
 * The inverse of one symmetric positive definite matrix at a time.
 *
 * <p>It only preconditions, so four correct digits are enough. Its results must depend on nothing but the last matrix
 * and the right-hand sides, bit for bit: a resumed run relies on that.
 */
public interface Factorization {
    /**
     * Replaces the matrix. Its rows may differ in scale by many orders of magnitude.
     *
     * @param values the entries, in the order of {@link SolverRequest#rows()}; only lent, and not to be changed
     * @throws SolverException if the matrix is found to be singular, indefinite or not finite
     */
    void factor(double[] values);

    /**
     * Overwrites right-hand sides with their solutions.
     *
     * @param sides interleaved: entry i of side k is at {@code count * i + k}
     * @param count how many sides there are
     * @throws SolverException if the matrix turns out to be singular
     */
    void solve(double[] sides, int count);
}
