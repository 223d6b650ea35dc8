/** Formulas for triangles and edits, sums that keep their digits, and the offset that gives bodies their volumes. */
package org.surfaceflow.kernel.measure;
