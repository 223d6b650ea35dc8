/**
 * Noticing when a moving surface passes through itself, apart from where it did so from the start.
 */
package org.surfaceflow.remeshing.contact;
