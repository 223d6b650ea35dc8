/**
 * The first mesh of a poor input, which keeps its creases and stays within a tolerance of it. {@link FirstMesh} runs
 * the remesher, and the rest is the shape that it must keep.
 */
package org.surfaceflow.remeshing.input;
