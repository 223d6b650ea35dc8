/** The frames of a run: which steps are kept, and their files, which are written on another thread. */
package org.surfaceflow.runs.frames;
