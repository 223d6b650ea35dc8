/** When a run changes its mesh, and how fine it makes it. {@link RunMesh} says what is needed, and {@link NextMesh} has that done. */
package org.surfaceflow.simulation.mesh;
