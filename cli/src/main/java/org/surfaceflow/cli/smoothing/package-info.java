/** What {@code smooth} does with one file and with many, and how it tells of that. */
package org.surfaceflow.cli.smoothing;
