package org.surfaceflow.discretization.stability;

import org.surfaceflow.discretization.elements.SurfaceOperators;

/**
 * Fields that change with a surface, and so have a say in whether it rests. They have so many values for each vertex in
 * turn, which are scaled to be lengths.
 */
public interface Passengers {
    int count();

    /** Returns whether they can grow by themselves. */
    boolean react();

    /** Gives some operators the present values plus a change. */
    void perturb(SurfaceOperators operators, double[] change);

    /** Returns how fast the values change on a surface that stands still. */
    double[] rates(SurfaceOperators operators);

    /** Applies the inverse of about M − τ M J in place, for some τ. */
    void solve(double[] loads);
}
