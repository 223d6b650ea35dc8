/**
 * The kernel's half-edges and tree with {@code Vector3} positions, and what a change of mesh returns. The other
 * packages build on this one.
 */
package org.surfaceflow.remeshing.mesh;
