/** Every call into a flow's code, and the fault that is raised when a plugin breaks its contract. */
package org.surfaceflow.discretization.flows;
