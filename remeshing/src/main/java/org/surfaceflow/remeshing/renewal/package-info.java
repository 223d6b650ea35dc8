/** Renews the mesh of a moving surface where it has become poor, and of the patches that a grid has rebuilt. */
package org.surfaceflow.remeshing.renewal;
