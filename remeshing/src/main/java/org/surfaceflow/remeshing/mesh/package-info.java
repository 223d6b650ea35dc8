/** The {@link LastingMesh} and its patches, what an edit returns and must pass, and rims. The other packages build on this one. */
package org.surfaceflow.remeshing.mesh;
