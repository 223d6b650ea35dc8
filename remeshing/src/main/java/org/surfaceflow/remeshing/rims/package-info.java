/** Closes an open surface for the work that needs a solid, and cuts a surface off at a wall. */
package org.surfaceflow.remeshing.rims;
