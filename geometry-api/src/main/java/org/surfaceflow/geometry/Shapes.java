package org.surfaceflow.geometry;

import java.util.List;
import java.util.function.UnaryOperator;
import org.surfaceflow.geometry.shapes.BlockMesher;
import org.surfaceflow.geometry.shapes.Mesher;
import org.surfaceflow.geometry.shapes.RevolutionMesher;
import org.surfaceflow.geometry.shapes.RevolutionMesher.Ring;

/**
 * The built-in shapes, each centred on the origin or standing over it. The same arguments give the same mesh on every
 * machine.
 *
 * <p>Every factory throws {@link IllegalArgumentException} for a length outside 1e-30 to 1e30, for lengths more than a
 * million times apart, and for a mesh of more than about ten million vertices.
 */
public final class Shapes {
    private static final double MIN_LENGTH = 1e-30;
    private static final double MAX_LENGTH = 1e30;
    private static final double MAX_ASPECT = 1e6;
    private static final int SPHERE_VERTICES = 1442;

    private Shapes() {}

    /**
     * Makes a shape from its name and optional parameters, such as {@code box,size=8x1x1,edge=0.1}.
     *
     * @throws IllegalArgumentException if the text is not such a description; the message says what would do
     * @see #help()
     */
    public static Shape parse(String description) {
        return ShapeCatalog.parse(description);
    }

    /** Returns the names that {@link #parse} knows. */
    public static List<String> names() {
        return ShapeCatalog.names();
    }

    /** Returns lines for people to read, which list the shapes with their parameters and defaults. */
    public static List<String> help() {
        return ShapeCatalog.help();
    }

    /**
     * Makes a geodesic sphere, by default with 1,442 vertices. The counts 10 (h² + hk + k²) + 2, for whole numbers h
     * and k, are met exactly.
     */
    public static Shape sphere(double radius, Resolution resolution) {
        requireLengths("radius", radius);
        Surface unit = resolution.unitSphere(4 * Math.PI * radius * radius, SPHERE_VERTICES);
        return new Shape(unit.map(point -> point.times(radius)));
    }

    /** Makes the ellipsoid with these semi-axes by stretching the unit {@link #sphere}, which is its reference. */
    public static Shape ellipsoid(Vector3 radii, Resolution resolution) {
        requireLengths("radii", radii.x(), radii.y(), radii.z());
        Surface unit = resolution.unitSphere(ellipsoidArea(radii), SPHERE_VERTICES);
        return new Shape(unit.map(p -> new Vector3(radii.x() * p.x(), radii.y() * p.y(), radii.z() * p.z())), unit);
    }

    /** Makes the box with these side lengths, by default with about 800 vertices. */
    public static Shape box(Vector3 size, Resolution resolution) {
        requireLengths("size", size.x(), size.y(), size.z());
        return new Shape(resolution.mesh(new BlockMesher(new double[] {size.x(), size.y(), size.z()}, "#"), 800));
    }

    /** Makes the box that stands on z = 0, without its floor, by default with about 1,200 vertices. */
    public static Shape island(Vector3 size, Resolution resolution) {
        requireLengths("size", size.x(), size.y(), size.z());
        return new Shape(resolution.mesh(BlockMesher.standing(new double[] {size.x(), size.y(), size.z()}), 1200));
    }

    /** Makes the letter H of seven unit cubes in a 3 x 3 x 1 outline, by default with about 3,150 vertices. */
    public static Shape h(Resolution resolution) {
        return new Shape(resolution.mesh(new BlockMesher(new double[] {1, 1, 1}, "#.#", "###", "#.#"), 3150));
    }

    /**
     * Makes a torus about the z axis, by default with about 2,000 vertices.
     *
     * @param major the radius of the tube's centre line
     * @param minor the radius of the tube, less than {@code major}
     */
    public static Shape torus(double major, double minor, Resolution resolution) {
        requireLengths("major and minor", major, minor);
        if (minor >= major) {
            throw new IllegalArgumentException("minor must be less than major (" + major + "), not " + minor);
        }
        return new Shape(resolution.mesh(torusMesher(major, minor), 2000));
    }

    /**
     * Makes Duan and Yang's undulating torus, by default with about 4,200 vertices: the (1, 0.4) torus, which is its
     * reference and to which the resolution applies, lifted by 0.2 sin 6θ at the angle θ about the z axis.
     */
    public static Shape flowerTorus(Resolution resolution) {
        Surface torus = resolution.mesh(torusMesher(1, 0.4), 4200);
        UnaryOperator<Vector3> lift =
                p -> new Vector3(p.x(), p.y(), p.z() + 0.2 * StrictMath.sin(6 * StrictMath.atan2(p.y(), p.x())));
        return new Shape(torus.map(lift), torus);
    }

    /**
     * Makes the dumbbell (cos p, r sin p cos q, r sin p sin q) with r = (1 - neck) cos²p + neck, by default with about
     * 2,500 vertices. It is meshed directly and is its own reference: a squeezed sphere has thin triangles at the neck.
     *
     * @param neck the radius at the middle, from 0.01 to 1; under mean curvature flow 0.3 pinches and 0.4 does not
     */
    public static Shape dumbbell(double neck, Resolution resolution) {
        if (!(neck >= 0.01 && neck <= 1)) {
            throw new IllegalArgumentException("neck must be from 0.01 to 1, not " + neck);
        }
        Mesher upright = new RevolutionMesher(t -> dumbbellProfile(neck, Math.PI * t), false, neck);
        return new Shape(resolution.mesh(upright, 2500).map(p -> new Vector3(p.z(), p.x(), p.y())));
    }

    private static Ring dumbbellProfile(double neck, double angle) {
        double cos = StrictMath.cos(angle);
        return new Ring(((1 - neck) * cos * cos + neck) * StrictMath.sin(angle), -cos);
    }

    private static Mesher torusMesher(double major, double minor) {
        return new RevolutionMesher(
                t -> new Ring(major + minor * StrictMath.cos(2 * Math.PI * t), minor * StrictMath.sin(2 * Math.PI * t)),
                true,
                Math.min(minor, major - minor));
    }

    /** Thomsen's approximation, good to about 1%. */
    private static double ellipsoidArea(Vector3 radii) {
        double power = 1.6075;
        double sum = StrictMath.pow(radii.x() * radii.y(), power)
                + StrictMath.pow(radii.y() * radii.z(), power)
                + StrictMath.pow(radii.z() * radii.x(), power);
        return 4 * Math.PI * StrictMath.pow(sum / 3, 1 / power);
    }

    private static void requireLengths(String name, double... lengths) {
        for (double length : lengths) {
            if (!(length >= MIN_LENGTH && length <= MAX_LENGTH)) {
                String expected = length > 0 ? "from 1e-30 to 1e30" : "positive";
                throw new IllegalArgumentException(name + " must be " + expected + ", not " + length);
            }
            for (double other : lengths) {
                if (other > 0 && length > MAX_ASPECT * other) {
                    throw new IllegalArgumentException(
                            name + " must be within a factor of a million, not " + length + " and " + other);
                }
            }
        }
    }
}
