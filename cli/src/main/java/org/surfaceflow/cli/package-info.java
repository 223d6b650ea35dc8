/** The entry point. The packages below parse and print; the work is done in the runs and studies modules. */
package org.surfaceflow.cli;
