/** Writers of the formats other than VTK, and what each must leave out. */
package org.surfaceflow.io.output;
