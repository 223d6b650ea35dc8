/** Writers of all formats, what each must leave out, and the frames of a run with ParaView's list of them. */
package org.surfaceflow.io.output;
