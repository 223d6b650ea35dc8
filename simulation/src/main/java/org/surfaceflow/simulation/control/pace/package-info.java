/** Whether a run gets anywhere: the watches for steps that crawl, and for a surface that never rests. */
package org.surfaceflow.simulation.control.pace;
