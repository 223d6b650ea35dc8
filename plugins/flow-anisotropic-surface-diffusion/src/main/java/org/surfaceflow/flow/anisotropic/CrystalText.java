package org.surfaceflow.flow.anisotropic;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.surfaceflow.geometry.Vector3;

/** Reads the parameters of a crystal. */
final class CrystalText {
    /** More would be slow to turn into a polyhedron, and no mesh could show them. */
    private static final int MOST_FAMILIES = 12;

    private CrystalText() {}

    static Vector3 axes(String text) {
        String expected = "three numbers from 1e-30 to 1e30, such as 2x1x1";
        double[] axes = Arrays.stream(text.split("x", -1))
                .mapToDouble(axis -> positive(axis, expected))
                .toArray();
        require(axes.length == 3, expected);
        return Vector3.at(axes, 0);
    }

    /** Returns the energy of each family, by its unit normal with rising parts. A plus parts them too, for a sweep. */
    static Map<Vector3, Double> facets(String text) {
        String expected = "Miller indices with positive energies, such as 100:1.155,111:1";
        Map<Vector3, Double> energies = new LinkedHashMap<>();
        for (String facet : text.equals("none") ? new String[0] : text.split(",|(?<![eE:])\\+", -1)) {
            String[] parts = facet.split(":", -1);
            require(parts.length == 2, expected);
            Vector3 plane = plane(parts[0], expected);
            double[] family = DoubleStream.of(plane.x(), plane.y(), plane.z())
                    .map(Math::abs)
                    .sorted()
                    .toArray();
            Vector3 normal = Vector3.at(family, 0);
            if (energies.keySet().stream().anyMatch(other -> other.minus(normal).length() < 1e-9)) {
                throw new IllegalArgumentException("the family of " + parts[0].strip() + " has an energy already");
            }
            energies.put(normal, positive(parts[1], expected));
        }
        require(energies.size() <= MOST_FAMILIES, "a list of at most " + MOST_FAMILIES + " families");
        return energies;
    }

    static Lattice orientation(String text) {
        String expected = "a Miller index, perhaps with a turn in degrees, such as 111 or 111:30";
        String[] parts = text.split(":", -1);
        require(parts.length <= 2, expected);
        return Lattice.facingUp(plane(parts[0], expected), parts.length == 2 ? number(parts[1], expected) : 0);
    }

    /** Returns nothing for "auto". */
    static OptionalDouble length(String text) {
        String expected = "auto, 0 or a positive length";
        if (text.equals("auto")) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(number(text, expected) == 0 ? 0 : positive(text, expected));
    }

    /** Reads three digits, each perhaps with a minus before it, or three whole numbers with an x between them. */
    private static Vector3 plane(String text, String expected) {
        String index = text.strip();
        require(index.matches("(-?\\d){3}|(-?\\d{1,4}x){2}-?\\d{1,4}"), expected);
        double[] parts = Arrays.stream(index.split(index.contains("x") ? "x" : "(?<=\\d)", 3))
                .mapToDouble(Integer::parseInt)
                .toArray();
        require(Vector3.at(parts, 0).length() > 0, expected);
        return Vector3.at(parts, 0).unit();
    }

    private static double positive(String text, String expected) {
        double value = number(text, expected);
        require(value >= 1e-30, expected);
        return value;
    }

    private static double number(String text, String expected) {
        try {
            // Unlike Double.parseDouble, this takes neither "NaN" nor "1f".
            double value = new BigDecimal(text.strip()).doubleValue();
            require(Math.abs(value) <= 1e30, expected);
            return value;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("it must be " + expected, e);
        }
    }

    private static void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException("it must be " + expected);
        }
    }
}
