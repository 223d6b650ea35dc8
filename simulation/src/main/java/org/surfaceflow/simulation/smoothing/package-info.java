/** Smoothing that keeps what is there. {@code GentleRun} steps, and {@code Guard} takes back what may not stay. */
package org.surfaceflow.simulation.smoothing;
