/**
 * What all stages of repair work with: polygons and the loose triangles that they are cut into, hash tables of their
 * indices, and the notes on what was done.
 */
package org.surfaceflow.io.repair.mesh;
