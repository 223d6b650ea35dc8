/** Legacy and XML VTK. Both are read into {@link VtkPiece}s, which {@link VtkReader} turns into a mesh. */
package org.surfaceflow.io.vtk;
