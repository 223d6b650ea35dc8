/**
 * What the formats share: the interface that each implements, the polygons that a reader gathers, the limits on their
 * number, and buffered output.
 */
package org.surfaceflow.io.format;
