/** Geomview's OFF. */
package org.surfaceflow.io.off;
