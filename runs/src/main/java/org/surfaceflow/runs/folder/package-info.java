/**
 * One run and its folder. {@code RunJob} steps the run, {@code RunRecorder} writes its files, and {@code RunFiles}
 * knows their names. A checkpoint's notes say how far each file had come, so that resuming can take it back there.
 */
package org.surfaceflow.runs.folder;
