/**
 * Finding necks and closing holes, and cutting them.
 */
package org.surfaceflow.remeshing.topology;
