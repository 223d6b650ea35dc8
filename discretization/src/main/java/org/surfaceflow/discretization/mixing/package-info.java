/** The acceleration of a fixed-point iteration, which knows nothing of surfaces. */
package org.surfaceflow.discretization.mixing;
