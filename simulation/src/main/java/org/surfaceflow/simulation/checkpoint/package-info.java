/** The bytes of a checkpoint. Its entries' names are literals beside the state they hold, and never follow a renaming. */
package org.surfaceflow.simulation.checkpoint;
