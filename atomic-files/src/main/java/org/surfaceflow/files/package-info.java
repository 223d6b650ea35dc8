/**
 * What every module that writes files shares. {@link org.surfaceflow.files.Draft} makes a file appear whole or not at
 * all; the other classes spell its content and its faults.
 */
package org.surfaceflow.files;
