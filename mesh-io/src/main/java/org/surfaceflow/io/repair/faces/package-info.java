/** Makes and removes triangles: it cuts up polygons, and takes out faces without area. */
package org.surfaceflow.io.repair.faces;
