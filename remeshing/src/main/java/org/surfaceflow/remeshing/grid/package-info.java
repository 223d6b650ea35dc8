/**
 * Rebuilds a surface from what it encloses, which cuts, merges, punctures, unites and removes self-crossings alike.
 * {@link Regrid} takes out a {@link Region} of the old mesh, puts in the {@link Contour} of the blurred {@link Occupancy}
 * of a {@link Grid}, and closes the {@link Seam} between the two.
 */
package org.surfaceflow.remeshing.grid;
