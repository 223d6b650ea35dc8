/** The back end {@code commons-math}: conjugate gradients, with our own incomplete Cholesky preconditioner. */
package org.surfaceflow.solver.commonsmath;
