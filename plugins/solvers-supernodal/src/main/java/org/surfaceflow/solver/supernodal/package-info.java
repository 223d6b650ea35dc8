/**
 * The back end {@code supernodal}. {@link Supernodes} finds the structure of the factor, {@link TaskLayout} cuts it into
 * tasks, {@link Front} eliminates, and {@link Panels} substitutes.
 */
package org.surfaceflow.solver.supernodal;
