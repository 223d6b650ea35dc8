/**
 * The one remesher. {@link IsotropicRemesher} is the loop, {@link TriangleShaper} proposes each edit, and {@link
 * GuardedEditor} makes it if the {@link KeptShape} allows. The caller passes in that shape and the {@link EdgeSizes}.
 */
package org.surfaceflow.remeshing.isotropic;
