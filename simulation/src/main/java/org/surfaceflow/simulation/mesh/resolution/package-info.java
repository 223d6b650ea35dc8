/** How fine a run's mesh is, by the user's choice and by its own. */
package org.surfaceflow.simulation.mesh.resolution;
