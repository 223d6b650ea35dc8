/**
 * The two ends of a change of mesh during a run: {@link Renewal} makes a new mesh for a surface that a flow has
 * smoothed, and {@link MeshCheck} gives any new mesh its volumes and decides whether it may be kept.
 */
package org.surfaceflow.remeshing;
