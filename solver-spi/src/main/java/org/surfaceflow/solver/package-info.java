/**
 * What a linear-solver back end implements. A {@link SolverProvider} makes an {@link Analysis} of one pattern, which
 * makes a {@link Factorization} for each matrix.
 */
package org.surfaceflow.solver;
