/** Loops and sums that give the same bits on any number of threads. */
package org.surfaceflow.discretization.threads;
