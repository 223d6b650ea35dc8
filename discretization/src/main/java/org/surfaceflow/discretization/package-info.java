/**
 * One Crank-Nicolson step of any flow. {@code Stepper} holds the surface; {@code StepIteration} solves the equation of
 * {@code MotionKernels} with {@code Preconditioner} and {@code AndersonMixer}.
 */
package org.surfaceflow.discretization;
