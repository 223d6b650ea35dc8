/** The flow {@code surface-diffusion}. */
package org.surfaceflow.flow.diffusion;
