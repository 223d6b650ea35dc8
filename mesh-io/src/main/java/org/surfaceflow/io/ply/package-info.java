/** Stanford PLY: its header, and one reader for a text or binary body. */
package org.surfaceflow.io.ply;
