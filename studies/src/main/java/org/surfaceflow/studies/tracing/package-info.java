/** Runs a scheme on a schedule of steps and keeps a trace of it; the runs of a study share the cores. */
package org.surfaceflow.studies.tracing;
