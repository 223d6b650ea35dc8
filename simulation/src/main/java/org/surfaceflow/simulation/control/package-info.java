/**
 * Step control: which step to try, when to reject it, what follows, and whether the run rests, crawls or drifts. {@code
 * StepControl} applies two tables: {@code Remedy} for a rejected attempt, and {@code Recovery} for a step that no
 * remedy gets through.
 */
package org.surfaceflow.simulation.control;
