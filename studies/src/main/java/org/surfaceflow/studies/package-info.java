/**
 * Measures a flow's order in time ({@link ConvergenceStudy}), compares our scheme with three others ({@link
 * Comparison}), and runs the paper's examples ({@link Reproduction}).
 */
package org.surfaceflow.studies;
