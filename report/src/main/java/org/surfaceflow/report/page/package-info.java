/** What reports and studies share: an HTML file with its libraries inside, and surfaces packed small for it. */
package org.surfaceflow.report.page;
