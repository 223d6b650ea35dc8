/** The times that bound a step: those of the flow, of its small motion, and of the frames. */
package org.surfaceflow.simulation.control.time;
