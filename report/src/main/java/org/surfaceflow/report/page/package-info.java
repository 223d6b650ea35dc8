/** The parts of any page: an HTML file with its libraries inside, surfaces packed small for it, and JSON. */
package org.surfaceflow.report.page;
