/** The tests that a plugin's own tests inherit: {@link FlowContract} and {@link SolverContract}. */
package org.surfaceflow.testkit;
