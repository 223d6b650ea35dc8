/** The flow {@code helfrich}. */
package org.surfaceflow.flow.helfrich;
