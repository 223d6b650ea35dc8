/** Turns triangles to agree with their neighbours, and then whole bodies to face outward. */
package org.surfaceflow.io.repair.orientation;
