package org.surfaceflow.flow.anisotropic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.surfaceflow.flow.Anisotropy;
import org.surfaceflow.geometry.Vector3;

/**
 * The tension of a cubic crystal with some families of facets. A perfect facet would have a cusp in γ(n) = max v · n, over
 * the corners v of the Wulff polyhedron. This takes their 64-norm instead, which is smooth and convex, and moves the
 * polyhedron's planes until each facet has the very energy that was given.
 */
final class FacetedTension implements Anisotropy {
    /** The norm's power is 2 to this. Higher ones flatten the facets, and make them stiffer in proportion. */
    private static final int SQUARINGS = 6;

    private static final int CALIBRATIONS = 6;

    /** The relative distance within which points coincide. */
    private static final double SAME = 1e-9;

    /** One of each opposite pair of corners. */
    private final Vector3[] corners;

    private FacetedTension(List<Vector3> corners) {
        this.corners = corners.stream()
                .filter(corner -> corner.dot(new Vector3(1, Math.E, Math.PI * Math.PI)) > 0)
                .toArray(Vector3[]::new);
    }

    /** Takes the energy of each family, by the unit normal of one of its facets. */
    static FacetedTension of(Map<Vector3, Double> energies) {
        Map<Vector3, Double> distances = new LinkedHashMap<>(energies);
        for (int k = 0; k < CALIBRATIONS; k++) {
            FacetedTension rounded = new FacetedTension(cornersOf(distances));
            distances.replaceAll((normal, distance) ->
                    distance * Objects.requireNonNull(energies.get(normal)) / rounded.tension(normal));
        }
        return new FacetedTension(cornersOf(distances));
    }

    /** A corner is where three planes meet, and no other cuts it off. By symmetry, one can be a family's own. */
    private static List<Vector3> cornersOf(Map<Vector3, Double> distances) {
        List<Vector3> own = new ArrayList<>(), planes = new ArrayList<>(), corners = new ArrayList<>();
        distances.forEach((normal, distance) -> own.add(normal.times(1 / distance)));
        own.forEach(plane -> addImages(plane, planes));
        for (Vector3 a : own) {
            for (int i = 0; i < planes.size(); i++) {
                for (int j = 0; j < i; j++) {
                    Vector3 b = planes.get(i), c = planes.get(j);
                    double volume = a.dot(b.cross(c));
                    Vector3 point = b.cross(c).plus(c.cross(a)).plus(a.cross(b)).times(1 / volume);
                    if (Math.abs(volume) > SAME * a.length() * b.length() * c.length()
                            && planes.stream().allMatch(plane -> plane.dot(point) < 1 + SAME)) {
                        addImages(point, corners);
                    }
                }
            }
        }
        return corners;
    }

    /** Adds what the cube's 48 symmetries make of a vector, as far as that is new. */
    private static void addImages(Vector3 vector, List<Vector3> known) {
        double[] parts = {vector.x(), vector.y(), vector.z()};
        for (int k = 0; k < 48; k++) {
            int first = k % 3, step = 1 + k / 3 % 2, signs = k / 6;
            Vector3 image = new Vector3(
                    parts[first] * (1 - 2 * (signs & 1)),
                    parts[(first + step) % 3] * (1 - (signs & 2)),
                    parts[(first + 2 * step) % 3] * (1 - (signs & 4) / 2.0));
            if (known.stream().noneMatch(other -> other.minus(image).length() < 1e3 * SAME * image.length())) {
                known.add(image);
            }
        }
    }

    @Override
    public double tension(Vector3 normal) {
        return cahnHoffman(normal).dot(normal);
    }

    /** The mean of the corners, weighted by their heights to the power 63. */
    @Override
    public Vector3 cahnHoffman(Vector3 normal) {
        double inverse = 1 / corners[0].length(), sum = 0, x = 0, y = 0, z = 0;
        for (Vector3 corner : corners) {
            double height = inverse * corner.dot(normal), power = height, weight = height;
            for (int k = 1; k < SQUARINGS; k++) {
                power *= power;
                weight *= power;
            }
            sum += weight * height;
            x += weight * corner.x();
            y += weight * corner.y();
            z += weight * corner.z();
        }
        double root = sum;
        for (int k = 0; k < SQUARINGS; k++) {
            root = Math.sqrt(root);
        }
        return new Vector3(x, y, z).times(root / sum);
    }
}
