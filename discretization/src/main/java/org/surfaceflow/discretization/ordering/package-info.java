/** The numbering of the vertices that keeps factors sparse, and the pattern that all matrices then share. */
package org.surfaceflow.discretization.ordering;
