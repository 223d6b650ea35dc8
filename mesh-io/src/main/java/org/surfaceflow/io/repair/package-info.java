/**
 * Makes a surface of a file's polygons, or says why there is none. {@link Repair} gives the order of the stages, which
 * are in the packages below.
 */
package org.surfaceflow.io.repair;
