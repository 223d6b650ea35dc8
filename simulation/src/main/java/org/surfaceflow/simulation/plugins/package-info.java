/** Loads plugins from a folder of jars, and keeps them by name. */
package org.surfaceflow.simulation.plugins;
