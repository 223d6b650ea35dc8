/** The flow {@code anisotropic-surface-diffusion}, and its crystal energy. */
package org.surfaceflow.flow.anisotropic;
