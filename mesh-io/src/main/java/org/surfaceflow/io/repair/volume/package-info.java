/** Finds the skin of a mesh of volume cells. */
package org.surfaceflow.io.repair.volume;
