/** Joins vertices at seams and cracks, and drops duplicate faces. */
package org.surfaceflow.io.repair.weld;
