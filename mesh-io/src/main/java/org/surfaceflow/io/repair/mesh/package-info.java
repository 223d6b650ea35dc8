/** What all stages of repair work with: loose triangles, hash tables of their indices, and the list of findings. */
package org.surfaceflow.io.repair.mesh;
