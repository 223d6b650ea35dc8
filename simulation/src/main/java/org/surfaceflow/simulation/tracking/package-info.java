/** What a run follows for its user, and never steers by: its bodies, and how well its mesh resolves its motion. */
package org.surfaceflow.simulation.tracking;
