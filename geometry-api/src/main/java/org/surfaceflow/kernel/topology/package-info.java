/**
 * Which triangles meet, without positions. {@link HalfEdges} finds that for any triangles, {@link Fans} lists each
 * vertex's neighbours for hot loops, and {@link HalfEdgeMesh} edits a manifold. All three admit rims.
 */
package org.surfaceflow.kernel.topology;
