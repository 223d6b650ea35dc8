/** Meshes the built-in shapes, as plain arrays: geodesic spheres, solids of blocks, and surfaces of revolution. */
package org.surfaceflow.geometry.shapes;
