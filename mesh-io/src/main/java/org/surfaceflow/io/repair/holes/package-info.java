/** Closes holes on request: flat cuts, cuts along the border of an image, and other holes that are small. */
package org.surfaceflow.io.repair.holes;
