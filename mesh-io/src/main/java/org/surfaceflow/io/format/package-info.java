/**
 * The polygons that every reader gathers, the limits on their number, and the formats that need no package of their
 * own: readers of OBJ, OFF, PLY and STL, and one writer of all but VTK.
 */
package org.surfaceflow.io.format;
