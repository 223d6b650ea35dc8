/** The paper's examples and what it claims of them. {@link PaperExample} has their settings and figures. */
package org.surfaceflow.studies.paper;
