/** The flow {@code willmore}. */
package org.surfaceflow.flow.willmore;
