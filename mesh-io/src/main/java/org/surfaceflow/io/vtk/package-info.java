/** Legacy and XML VTK. Either reader fills the same arrays, which {@link VtkCells} turns into polygons and cells. */
package org.surfaceflow.io.vtk;
