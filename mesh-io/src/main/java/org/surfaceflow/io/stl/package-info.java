/** STL, and what its single precision loses. */
package org.surfaceflow.io.stl;
