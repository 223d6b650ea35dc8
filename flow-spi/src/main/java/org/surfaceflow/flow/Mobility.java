package org.surfaceflow.flow;

/**
 * How readily a surface moves, from place to place. It is computed once for each estimate of the surface, like the mass
 * and the stiffness, so a step stays of second order.
 *
 * @see Flow#withMobility
 */
@FunctionalInterface
public interface Mobility {
    /**
     * Returns a field of finite factors that are not negative. A vertex with the factor 0 stays where it is, until the
     * mesh is renewed. The run
     * takes its time scale from the terms' coefficients, so the largest factors should be about 1.
     */
    double[] at(Operators operators);
}
