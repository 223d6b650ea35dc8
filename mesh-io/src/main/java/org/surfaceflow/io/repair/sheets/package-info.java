/**
 * Makes oriented sheets of faces: it parts sheets that touch, drops what has no thickness, turns triangles to agree
 * with their neighbours, and turns whole bodies outward.
 */
package org.surfaceflow.io.repair.sheets;
