/** JSON, for pages, for summary.json and for the command line. */
package org.surfaceflow.report.json;
