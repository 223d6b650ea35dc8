/** Runs a flow: a {@link Simulation} starts a {@link Run}, which yields {@link Step}s and a {@link Result}. */
package org.surfaceflow.simulation;
