/**
 * A run as one HTML page. A {@link org.surfaceflow.report.Recorder} observes the run, and gives its
 * {@link org.surfaceflow.report.Report}. The page's scripts lie beside these classes, as resources.
 */
package org.surfaceflow.report;
