/** The frames of a run, and ParaView's list of them. */
package org.surfaceflow.io.series;
