/** Gmsh's MSH 2.2 and 4.1: its sections, and the nodes and elements in them. */
package org.surfaceflow.io.gmsh;
