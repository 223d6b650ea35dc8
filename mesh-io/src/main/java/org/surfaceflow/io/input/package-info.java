/**
 * What every reader takes its words and numbers from: one buffered input for text and binary data, and errors that name
 * a line or a byte.
 */
package org.surfaceflow.io.input;
