package org.surfaceflow.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The built-in shapes by name. */
final class ShapeCatalog {
    private record Entry(String name, String defaults, String summary, Function<ShapeParameters, Shape> factory) {
        String usage() {
            return defaults.isEmpty() ? name : name + "," + defaults;
        }
    }

    private static final List<Entry> ENTRIES = List.of(
            new Entry(
                    "sphere", "radius=1", "a geodesic sphere", p -> Shapes.sphere(p.number("radius"), p.resolution())),
            new Entry(
                    "ellipsoid",
                    "radii=2x1x1",
                    "the unit sphere, stretched",
                    p -> Shapes.ellipsoid(p.triple("radii"), p.resolution())),
            new Entry("box", "size=6x1x1", "a box with sharp edges", p -> Shapes.box(p.triple("size"), p.resolution())),
            new Entry("h", "", "the letter H, of seven unit cubes", p -> Shapes.h(p.resolution())),
            new Entry(
                    "torus",
                    "major=1,minor=0.4",
                    "a ring about the z axis",
                    p -> Shapes.torus(p.number("major"), p.number("minor"), p.resolution())),
            new Entry("flower-torus", "", "a torus with six waves", p -> Shapes.flowerTorus(p.resolution())),
            new Entry(
                    "dumbbell",
                    "neck=0.3",
                    "two bulbs joined by a neck",
                    p -> Shapes.dumbbell(p.number("neck"), p.resolution())),
            new Entry(
                    "island",
                    "size=12x1x1",
                    "a box on z = 0, without its floor",
                    p -> Shapes.island(p.triple("size"), p.resolution())));

    private ShapeCatalog() {}

    static List<String> names() {
        return ENTRIES.stream().map(Entry::name).toList();
    }

    static List<String> help() {
        int width =
                ENTRIES.stream().mapToInt(entry -> entry.usage().length()).max().orElseThrow();
        List<String> lines = new ArrayList<>();
        for (Entry entry : ENTRIES) {
            lines.add(entry.usage() + " ".repeat(width + 2 - entry.usage().length()) + entry.summary);
        }
        lines.add("Each also takes edge=LENGTH or vertices=COUNT.");
        return List.copyOf(lines);
    }

    static Shape parse(String description) {
        int comma = description.indexOf(',');
        String name = (comma < 0 ? description : description.substring(0, comma)).strip();
        Entry entry = ENTRIES.stream()
                .filter(candidate -> candidate.name.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "unknown shape '" + name + "'; the shapes are " + String.join(", ", names())));
        try {
            String given = comma < 0 ? "" : description.substring(comma + 1);
            return entry.factory.apply(new ShapeParameters(entry.defaults, given));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("shape " + entry.name + ": " + e.getMessage(), e);
        }
    }
}
