/** Makes and removes triangles: it cuts up polygons, fills holes, and takes out faces without area. */
package org.surfaceflow.io.repair.faces;
