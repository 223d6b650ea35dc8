/** Sorts out where more than two faces meet: it parts sheets that touch, and drops what has no thickness. */
package org.surfaceflow.io.repair.sheets;
