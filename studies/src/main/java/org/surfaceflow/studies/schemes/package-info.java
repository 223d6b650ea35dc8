/** BGN, SP-Euler and SP-CN: the schemes for surface diffusion that the paper compares with. */
package org.surfaceflow.studies.schemes;
