/**
 * One change of a run's mesh. {@link org.surfaceflow.remeshing.change.MeshChange} takes each defect to its operation,
 * until an inspection finds none.
 */
package org.surfaceflow.remeshing.change;
