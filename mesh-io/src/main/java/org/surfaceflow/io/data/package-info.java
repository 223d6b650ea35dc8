/** The data that a file has on its vertices and cells, from its reading until the repaired surface gets it. */
package org.surfaceflow.io.data;
