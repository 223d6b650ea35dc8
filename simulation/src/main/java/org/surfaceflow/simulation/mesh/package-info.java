/**
 * When and how a run changes its mesh. {@link MeshControl} says which {@link MeshChange} is due, at the
 * resolution of the run. It makes a {@link MeshDraft}, which {@link LocalEdits} cut and renew, and which {@link
 * Mending} turns into a {@link NewMesh}: one that has passed every check.
 */
package org.surfaceflow.simulation.mesh;
