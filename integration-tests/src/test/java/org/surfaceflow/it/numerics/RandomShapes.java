package org.surfaceflow.it.numerics;

import java.util.Locale;
import java.util.SplittableRandom;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.BoundaryMode;

/** Draws small surfaces of about unit size, most of which a flow will cut, join or remesh. None crosses itself. */
final class RandomShapes {
    record Named(String name, Surface surface) {}

    private final SplittableRandom random;

    RandomShapes(SplittableRandom random) {
        this.random = random;
    }

    /** Returns a shape that fits a boundary. A wall is z = 0. */
    Named draw(BoundaryMode boundary) {
        while (true) {
            Named shape =
                    switch (boundary) {
                        case CLOSED -> closed();
                        case PINNED -> withRims();
                        case WALL -> onWall();
                    };
            shape = random.nextInt(4) == 0 ? withSpecks(shape) : shape;
            shape = random.nextInt(4) == 0 ? withNoise(shape) : shape;
            if (Soundness.crossings(shape.surface) == 0) {
                return shape;
            }
        }
    }

    private Named closed() {
        return switch (random.nextInt(8)) {
            case 0 -> builtIn("ellipsoid,radii=%.2fx1x%.2f,vertices=162", between(1, 3), between(0.3, 1));
            case 1 -> builtIn("dumbbell,neck=%.2f,vertices=300", between(0.15, 0.5));
            case 2 -> builtIn("torus,major=1,minor=%.2f,vertices=250", between(0.2, 0.7));
            case 3 -> builtIn("box,size=%.2fx0.5x0.5,vertices=250", between(3, 7));
            case 4 -> builtIn("box,size=%.2fx2x%.2f,vertices=250", between(2, 3), between(0.1, 0.4));
            case 5 -> builtIn("h,vertices=250");
            case 6 -> sideBySide(flattened(), flattened());
            default -> sideBySide(flattened(), builtIn("sphere,radius=%.2f,vertices=42", between(0.3, 0.7)));
        };
    }

    /** Thin along x, so that it swells towards a neighbour as it rounds off. */
    private Named flattened() {
        return builtIn("ellipsoid,radii=%.2fx1x1,vertices=162", between(0.3, 0.7));
    }

    private Named withRims() {
        return switch (random.nextInt(5)) {
            case 0 -> {
                double height = between(0.5, 1.2);
                yield new Named(text("tube of height %.2f", 2 * height), OpenMeshes.tube(height, 0.25));
            }
            case 1 -> {
                double waist = between(0.3, 0.7);
                Surface tube = OpenMeshes.revolved(
                        24,
                        0.22,
                        share -> new Vector3(0.5 * (1 - waist * Math.sin(Math.PI * share)), 0, 2.5 - 5 * share));
                yield new Named(text("tube narrowed by %.2f", waist), tube);
            }
            case 2 -> dome();
            case 3 -> {
                double height = between(0.1, 0.5);
                Surface sheet = OpenMeshes.disc(8)
                        .map(p -> new Vector3(p.x(), p.y(), height * Math.sin(4 * p.x()) * Math.cos(3 * p.y())));
                yield new Named(text("sheet with waves of %.2f", height), sheet);
            }
            default -> island();
        };
    }

    private Named onWall() {
        return switch (random.nextInt(6)) {
            case 0 -> dome();
            case 1 -> island();
            case 2 -> builtIn("island,size=%.2fx0.5x0.25,vertices=250", between(4, 8));
            case 3 -> sideBySide(slab(), slab());
            case 4 -> {
                double minor = between(0.25, 0.7);
                Surface ring = OpenMeshes.revolved(
                        7,
                        0.2,
                        share -> new Vector3(
                                1 - minor * Math.cos(Math.PI * share),
                                0,
                                share == 1 ? 0 : minor * Math.sin(Math.PI * share)));
                yield new Named(text("half a torus of 1 and %.2f", minor), ring);
            }
            default -> {
                double thickness = between(0.3, 0.6);
                double gap = between(0.03, 0.2);
                Named drop = builtIn("ellipsoid,radii=1x1x%.2f,vertices=162", thickness);
                yield new Named(
                        text("%s, %.2f above the wall", drop.name, gap),
                        drop.surface.map(p -> p.plus(OpenMeshes.UP.times(thickness + gap))));
            }
        };
    }

    private Named dome() {
        double height = between(0.3, 2.5);
        return new Named(
                text("dome of height %.2f", height),
                OpenMeshes.hemisphere(7).map(p -> new Vector3(p.x(), p.y(), height * p.z())));
    }

    private Named island() {
        return builtIn("island,size=%.2fx2x%.2f,vertices=250", between(2, 3), between(0.12, 0.6));
    }

    private Named slab() {
        return builtIn("island,size=0.5x%.2fx0.8,vertices=120", between(1, 2));
    }

    private Named sideBySide(Named left, Named right) {
        double gap = between(0.02, 0.3);
        double shift = Meshes.halfWidth(left.surface, 0) + gap + Meshes.halfWidth(right.surface, 0);
        return new Named(
                text("%s and %s, %.2f apart", left.name, right.name, gap),
                Meshes.join(left.surface, Meshes.shifted(right.surface, shift)));
    }

    /** Puts tiny bodies just above the highest vertex, where they are inside nothing. */
    private Named withSpecks(Named shape) {
        int count = 1 + random.nextInt(3);
        Surface all = shape.surface;
        double top = OpenMeshes.height(all);
        for (int k = 0; k < count; k++) {
            double radius = between(0.01, 0.1);
            Vector3 centre = new Vector3(0.4 * (k - 1), between(-0.5, 0.5), top + radius + between(0.02, 0.2));
            all = Meshes.join(
                    all,
                    Meshes.shape("sphere,vertices=12").map(p -> p.times(radius).plus(centre)));
        }
        return new Named(shape.name + ", " + count + " specks", all);
    }

    private Named withNoise(Named shape) {
        Surface surface = shape.surface;
        double share = between(0.1, 0.4);
        double[] positions = surface.positions();
        double[] areas = surface.vertexAreas();
        for (int vertex = 0; vertex < areas.length; vertex++) {
            if (!surface.connectivity().isOnRim(vertex)) {
                double reach = share * Math.sqrt(areas[vertex]);
                Vector3 point = surface.position(vertex);
                // No vertex goes more than half of the way to a wall.
                double lift = Math.min(reach, Math.abs(point.z()) / 2);
                point.plus(new Vector3(reach * between(-1, 1), reach * between(-1, 1), lift * between(-1, 1)))
                        .storeAt(positions, vertex);
            }
        }
        return new Named(text("%s, noise of %.2f edges", shape.name, share), surface.withPositions(positions));
    }

    private double between(double low, double high) {
        return Math.round(100 * random.nextDouble(low, high)) / 100.0;
    }

    private static Named builtIn(String format, Object... values) {
        String description = text(format, values);
        return new Named(description, Meshes.shape(description));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
