/** The groups of options that commands share. Each turns its words into the library's settings. */
package org.surfaceflow.cli.options;
