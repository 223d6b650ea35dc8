/** Reads, repairs and writes mesh files; start at {@link MeshFiles}. */
package org.surfaceflow.io;
