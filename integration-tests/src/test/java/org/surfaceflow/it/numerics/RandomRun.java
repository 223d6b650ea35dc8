package org.surfaceflow.it.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;

/** A small run that a seed determines. The seeds take the flows in turn, and all else is drawn. */
final class RandomRun {
    enum Keeps {
        NOTHING,
        TOTAL_VOLUME,
        BODY_VOLUMES
    }

    /** Time scales like length to the power of the order. A bending flow accepts no rims. */
    record Flow(String name, int order, Keeps keeps, boolean bends) {}

    private static final List<Flow> FLOWS = List.of(
            new Flow("surface-diffusion", 4, Keeps.BODY_VOLUMES, false),
            new Flow("vpmcf", 2, Keeps.TOTAL_VOLUME, false),
            new Flow("mcf", 2, Keeps.NOTHING, false),
            new Flow("willmore", 4, Keeps.NOTHING, true),
            new Flow("helfrich", 4, Keeps.BODY_VOLUMES, true),
            new Flow("capillary", 2, Keeps.BODY_VOLUMES, false),
            new Flow("anisotropic-surface-diffusion", 4, Keeps.BODY_VOLUMES, false));

    final Flow flow;
    final BoundaryMode boundary;
    final boolean merges;
    final double scale;
    /** Where the shape's own origin has been moved to. A wall passes through it. */
    final Vector3 origin;

    final Surface input;
    /** Infinite for a run until equilibrium. */
    final double endTime;

    final Simulation simulation;

    private final SplittableRandom random;
    private final List<String> recipe = new ArrayList<>();

    RandomRun(long seed) {
        random = new SplittableRandom(seed);
        flow = FLOWS.get(Math.floorMod(seed, FLOWS.size()));
        boundary = flow.bends ? BoundaryMode.CLOSED : oneOf(BoundaryMode.values());
        merges = random.nextBoolean();
        scale = random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-6, 7));
        double distance = random.nextBoolean() ? 0 : Math.pow(10, random.nextInt(1, 7));
        origin = direction().times(distance * scale);
        RandomShapes.Named shape = new RandomShapes(random.split()).draw(boundary);
        recipe.addAll(List.of(flow.name, shape.name(), boundary.name().toLowerCase(Locale.ROOT)));
        recipe.add(merges ? "merging" : "not merging");
        note("scale", scale);
        note("distance", distance);
        input = withFields(withPins(shape.surface())).map(p -> p.times(scale).plus(origin));
        double time = Math.pow(random.nextDouble(0.15, 0.7), flow.order);
        endTime = random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : time * Math.pow(scale, flow.order);
        note("until", endTime);
        simulation = withParameters(withWall(Simulation.of(input)
                .flow(flow.name)
                .boundary(boundary)
                .atContact(merges ? ContactMode.MERGE : ContactMode.STOP)
                .accuracy(note("accuracy", oneOf(1e-3, 1e-2, 1e-2, 1e-2)))
                .threads(1)));
    }

    End end() {
        return Double.isInfinite(endTime) ? End.equilibrium() : End.time(endTime);
    }

    private Surface withPins(Surface surface) {
        Vector3 centre = surface.position(random.nextInt(surface.vertexCount()));
        double edge = Math.sqrt(surface.area() / surface.vertexCount());
        switch (random.nextInt(6)) {
            case 0 -> {
                Set<Integer> chosen = random.ints(random.nextInt(1, 6), 0, surface.vertexCount())
                        .boxed()
                        .collect(Collectors.toSet());
                recipe.add(chosen.size() + " single pins");
                return surface.pinning(chosen::contains);
            }
            case 1 -> {
                Vector3 normal = direction();
                double length = oneOf(3 * edge, Double.POSITIVE_INFINITY);
                recipe.add(Double.isInfinite(length) ? "a line of pins all round" : "a short line of pins");
                return surface.pinning(vertex -> {
                    Vector3 arm = surface.position(vertex).minus(centre);
                    return Math.abs(arm.dot(normal)) < edge / 2 && arm.length() < length;
                });
            }
            case 2 -> {
                double radius = random.nextDouble(1.5, 4) * edge;
                recipe.add("a patch of pins");
                return surface.pinning(
                        vertex -> surface.position(vertex).minus(centre).length() < radius);
            }
            default -> {
                recipe.add("no pins");
                return surface;
            }
        }
    }

    private Surface withFields(Surface surface) {
        if (random.nextBoolean()) {
            return surface;
        }
        recipe.add("fields");
        double[] heights = OpenMeshes.points(surface).mapToDouble(Vector3::z).toArray();
        int[] sides = IntStream.range(0, surface.triangleCount())
                .map(t -> surface.position(surface.connectivity().corner(t, 0)).x() < 0 ? 1 : 7)
                .toArray();
        return surface.withField(SurfaceField.of("height", SurfaceField.Place.VERTEX, heights))
                .withField(SurfaceField.ofLabels("side", SurfaceField.Place.TRIANGLE, sides));
    }

    private Simulation withWall(Simulation plain) {
        return boundary == BoundaryMode.WALL
                ? plain.wall(OpenMeshes.UP, origin.z()).contactAngle(note("angle", oneOf(50, 70, 90, 110, 130)))
                : plain;
    }

    private Simulation withParameters(Simulation plain) {
        return switch (flow.name) {
            // A free drop sinks for ever, so gravity needs an end time.
            case "capillary" ->
                Double.isInfinite(endTime)
                        ? plain
                        : plain.parameter("gravity", note("gravity", oneOf(0, 1, 3) / (scale * scale)));
            case "willmore", "helfrich" ->
                plain.parameter("spontaneous-curvature", note("spontaneous-curvature", oneOf(0, 0, 1) / scale));
            case "anisotropic-surface-diffusion" -> plain.parameter("cubic", note("cubic", oneOf(-0.15, 0.1, 0.25)));
            default -> plain;
        };
    }

    private Vector3 direction() {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private double note(String name, double value) {
        recipe.add(String.format(Locale.ROOT, "%s %.3g", name, value));
        return value;
    }

    @Override
    public String toString() {
        return String.join("; ", recipe);
    }
}
