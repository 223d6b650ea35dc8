/**
 * What a flow plugin implements. A {@link FlowProvider} makes a {@link Flow}: an {@link Energy} and {@link
 * VelocityTerm}s, written in the finite element {@link Operators}.
 */
package org.surfaceflow.flow;
