/** Fits an input to its boundary, before a run starts. */
package org.surfaceflow.simulation.boundary;
