/** The flow {@code mcf}. */
package org.surfaceflow.flow.mcf;
