/** Joins faces at seams, cracks and T-junctions, and drops duplicate faces. */
package org.surfaceflow.io.repair.weld;
