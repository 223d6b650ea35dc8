/** What lies near what: a tree of boxes, the test for two triangles, and the search for a surface's own crossings. */
package org.surfaceflow.kernel.search;
