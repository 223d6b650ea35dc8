/** Keeping a flow's constraints: their multipliers within a step, and their values to round-off after it. */
package org.surfaceflow.discretization.constraints;
