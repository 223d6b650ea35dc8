/**
 * The files of a run folder and of a batch. {@code RunFiles} knows their names, and frames are written on another
 * thread. A checkpoint's notes say how far each file had come, so that resuming can take it back there.
 */
package org.surfaceflow.runs.folder;
