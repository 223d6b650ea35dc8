/**
 * How fine a moving mesh must be: its range of edge lengths, how well it resolves the curvature, when it is to be
 * renewed, and its {@link Renewal} to the sizes that it needs.
 */
package org.surfaceflow.remeshing.sizing;
