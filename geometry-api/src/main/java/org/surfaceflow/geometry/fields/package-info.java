/** Takes the fields of one mesh to another, and follows where a moving surface's points came from. */
package org.surfaceflow.geometry.fields;
