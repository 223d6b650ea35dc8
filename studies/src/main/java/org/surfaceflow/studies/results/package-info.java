/** What a study shows: errors and orders, claims with their verdicts, tables, plots and the page. */
package org.surfaceflow.studies.results;
