/** The flow {@code capillary}. */
package org.surfaceflow.flow.capillary;
