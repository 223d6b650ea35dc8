package org.surfaceflow.io.repair.holes;

/**
 * A side of a lid, in the lid's sense.
 *
 * @param halfEdge the open half-edge that it closes, or none if it lies between two lids
 */
record Edge(int from, int to, int halfEdge) {}
