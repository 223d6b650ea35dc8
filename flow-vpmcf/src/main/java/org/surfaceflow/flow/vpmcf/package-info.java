/** The flow {@code vpmcf}. */
package org.surfaceflow.flow.vpmcf;
