/** A flow on a surface that stands still, for the test kit. */
package org.surfaceflow.discretization.probe;
