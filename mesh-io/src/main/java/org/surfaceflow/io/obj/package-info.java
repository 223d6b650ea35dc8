/** Wavefront OBJ. */
package org.surfaceflow.io.obj;
