package org.surfaceflow.remeshing.isotropic;

/**
 * What one edit may do to the shape.
 *
 * @param slack the factor on the shape's tolerance
 * @param flatness the cosine of the largest angle between neighbours' normals that it may bring about, off creases
 * @param keepsCreases whether creases and corners stay exactly where they are
 */
public record Leeway(double slack, double flatness, boolean keepsCreases) {
    /** For edits that are merely welcome: they make nothing that could be taken for a crease. */
    public static final Leeway NARROW = new Leeway(1, StrictMath.cos(Math.toRadians(35)), true);

    /** For poor triangles, and for necks, which have only eight edges round them. */
    public static final Leeway WIDE = new Leeway(1.15, StrictMath.cos(Math.toRadians(55)), true);

    /** For bad triangles, which would stop a flow: anything short of a fold. */
    public static final Leeway WIDEST = new Leeway(1.3, StrictMath.cos(Math.toRadians(100)), false);
}
