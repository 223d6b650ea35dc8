/**
 * What concerns a new mesh as a whole: {@link MeshCheck} gives it its volumes and holds it near the old one, and {@link
 * Union} makes one body of those that overlap.
 */
package org.surfaceflow.remeshing;
