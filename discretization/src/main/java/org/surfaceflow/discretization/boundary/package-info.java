/** What holds a mesh: pinned vertices, and rims that slide on a wall. */
package org.surfaceflow.discretization.boundary;
