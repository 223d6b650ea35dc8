/** What the user sees and sends: progress, closing lines, errors, exit codes and signals. */
package org.surfaceflow.cli.terminal;
