/**
 * Runs on the disk, as the command line keeps them. A {@link org.surfaceflow.runs.RunFolder} takes one run, and
 * resumes it; a {@link org.surfaceflow.runs.Batch} applies a {@link org.surfaceflow.runs.Recipe} to many inputs.
 */
package org.surfaceflow.runs;
