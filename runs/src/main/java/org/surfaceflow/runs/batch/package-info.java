/** How a batch names its folders, knows a run as done, and lays out its table. */
package org.surfaceflow.runs.batch;
