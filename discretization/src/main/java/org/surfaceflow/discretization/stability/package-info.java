/** What a flow does to small perturbations of a surface: how fast they grow, and how far off its rest is. */
package org.surfaceflow.discretization.stability;
