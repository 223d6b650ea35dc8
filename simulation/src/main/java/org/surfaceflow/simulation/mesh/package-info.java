/**
 * When and how a run changes its mesh. {@link MeshControl} says which {@link MeshChange} is due and makes it, at the
 * {@link MeshResolution} of the run. A {@link NewMesh} is one that has passed every check.
 */
package org.surfaceflow.simulation.mesh;
