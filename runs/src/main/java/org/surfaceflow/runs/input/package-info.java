/** What a user names: mesh files, built-in shapes and plugin folders; and the refusal of what cannot be used. */
package org.surfaceflow.runs.input;
