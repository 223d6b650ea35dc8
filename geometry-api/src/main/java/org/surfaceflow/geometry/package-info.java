/**
 * Triangle surfaces with their measures and curvatures; start at {@link Surface}, or at {@link Shapes} for a
 * built-in one.
 */
package org.surfaceflow.geometry;
