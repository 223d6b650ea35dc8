/** The back end {@code ojalgo}: a sparse LDLT factorisation. */
package org.surfaceflow.solver.ojalgo;
