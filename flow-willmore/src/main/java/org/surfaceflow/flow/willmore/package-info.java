/** The flow {@code willmore}, and its bending energy. */
package org.surfaceflow.flow.willmore;
