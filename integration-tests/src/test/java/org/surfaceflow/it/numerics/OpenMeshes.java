package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

/** Open surfaces and measurements that the tests of rims share. */
final class OpenMeshes {
    static final Vector3 UP = new Vector3(0, 0, 1);

    private OpenMeshes() {}

    /** Returns the unit disc in z = 0, of rings with 6, 12, 18 and so on vertices. */
    static Surface disc(int rings) {
        List<List<Vector3>> rows = new ArrayList<>();
        for (int ring = 0; ring <= rings; ring++) {
            rows.add(circle((double) ring / rings, 0, Math.max(1, 6 * ring), 0));
        }
        return joinRings(rows);
    }

    /** Returns the upper half of the unit sphere. */
    static Surface hemisphere(int rings) {
        return disc(rings).map(point -> {
            double rest = Math.abs(1 - point.length()) < 1e-12 ? 0 : (1 - point.length()) * Math.PI / 2;
            return point.unit().times(Math.cos(rest)).plus(UP.times(Math.sin(rest)));
        });
    }

    /**
     * Returns a surface of revolution with two rims. The profile gives the radius as x, and runs from the top or the
     * inside.
     */
    static Surface revolved(int strips, double edge, DoubleFunction<Vector3> profile) {
        List<List<Vector3>> rows = new ArrayList<>();
        for (int ring = 0; ring <= strips; ring++) {
            Vector3 point = profile.apply((double) ring / strips);
            rows.add(circle(
                    point.x(),
                    point.z(),
                    (int) Math.max(8, Math.round(2 * Math.PI * point.x() / edge)),
                    ring % 2 / 2.0));
        }
        return joinRings(rows);
    }

    /** Returns the tube of radius 1 between z = ±height. */
    static Surface tube(double height, double edge) {
        return revolved(
                (int) Math.round(2.3 * height / edge), edge, share -> new Vector3(1, 0, height * (1 - 2 * share)));
    }

    /** A tube of radius 1 + height sin(k z), with so many waves around z = 0. */
    static Surface rippledTube(double k, int waves, double height) {
        double length = waves * 2 * Math.PI / k;
        return revolved((int) Math.round(length / 0.16), 0.185, share -> new Vector3(1, 0, length * (0.5 - share)))
                .map(point -> {
                    double radius = 1 + height * Math.sin(k * point.z());
                    return new Vector3(radius * point.x(), radius * point.y(), point.z());
                });
    }

    private static List<Vector3> circle(double radius, double z, int count, double stagger) {
        return IntStream.range(0, count)
                .mapToDouble(k -> 2 * Math.PI * (k + stagger) / count)
                .mapToObj(angle -> new Vector3(radius * Math.cos(angle), radius * Math.sin(angle), z))
                .toList();
    }

    private static Surface joinRings(List<List<Vector3>> rows) {
        IntStream.Builder corners = IntStream.builder();
        for (int row = 1, first = 0;
                row < rows.size();
                first += rows.get(row++ - 1).size()) {
            List<Vector3> inner = rows.get(row - 1), outer = rows.get(row);
            int m = inner.size(), n = outer.size();
            for (int i = 0, j = 0; j < n || (i < m && m > 1); ) {
                boolean alongOuter = i == m
                        || m == 1
                        || (j < n
                                && inner.get(i).minus(outer.get((j + 1) % n)).length()
                                        < inner.get((i + 1) % m)
                                                .minus(outer.get(j))
                                                .length());
                corners.add(first + i % m)
                        .add(first + m + j % n)
                        .add(alongOuter ? first + m + ++j % n : first + ++i % m);
            }
        }
        return Surface.allowingRims(
                rows.stream()
                        .flatMap(List::stream)
                        .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z()))
                        .toArray(),
                corners.build().toArray());
    }

    /** Returns a surface on z = 0 with its mirror image; its own vertices come first. */
    static Surface mirrored(Surface half) {
        List<Vector3> points = new ArrayList<>(points(half).toList());
        int[] image = new int[half.vertexCount()];
        for (int vertex = 0; vertex < image.length; vertex++) {
            Vector3 point = half.position(vertex);
            image[vertex] = point.z() == 0 ? vertex : points.size();
            if (point.z() != 0) {
                points.add(new Vector3(point.x(), point.y(), -point.z()));
            }
        }
        int[] corners = half.connectivity().corners();
        return Surface.of(
                points.stream()
                        .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z()))
                        .toArray(),
                IntStream.concat(
                                Arrays.stream(corners),
                                IntStream.range(0, corners.length).map(k -> image[corners[corners.length - 1 - k]]))
                        .toArray());
    }

    static Simulation onWall(Surface surface, String flow, double angle) {
        return Simulation.of(surface).flow(flow).boundary(BoundaryMode.WALL).contactAngle(angle);
    }

    static Simulation pinned(Surface surface, String flow) {
        return Simulation.of(surface).flow(flow).boundary(BoundaryMode.PINNED);
    }

    static Stream<Vector3> points(Surface surface) {
        return IntStream.range(0, surface.vertexCount()).mapToObj(surface::position);
    }

    static List<Vector3> rimPoints(Surface surface) {
        return surface.connectivity().rims().stream()
                .flatMapToInt(Arrays::stream)
                .mapToObj(surface::position)
                .toList();
    }

    static double rimRadius(Surface surface) {
        List<Vector3> rim = rimPoints(surface);
        Vector3 centre = rim.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / rim.size());
        return rim.stream()
                .mapToDouble(point -> point.minus(centre).length())
                .average()
                .orElseThrow();
    }

    static double height(Surface surface) {
        return points(surface).mapToDouble(Vector3::z).max().orElseThrow();
    }

    /** Returns the volume of the cones from the origin to some triangles, apart from the product's own measure. */
    static double coneVolume(Surface surface, IntPredicate triangles) {
        Connectivity mesh = surface.connectivity();
        return IntStream.range(0, surface.triangleCount())
                .filter(triangles)
                .mapToDouble(t -> surface.position(mesh.corner(t, 0))
                                .dot(surface.position(mesh.corner(t, 1)).cross(surface.position(mesh.corner(t, 2))))
                        / 6)
                .sum();
    }

    /** Returns the energy of the spherical cap with a volume. */
    static double capEnergy(double volume, double angle) {
        double c = Math.cos(Math.toRadians(angle));
        return Math.cbrt(9 * Math.PI * volume * volume * (2 - 3 * c + c * c * c));
    }

    static List<Event.Kind> kinds(Result result) {
        return result.events().stream().map(Event::kind).toList();
    }

    /**
     * Runs a surface on z = 0, and requires in every step its volume, a falling energy, and nothing behind the wall.
     */
    static Result keepingStructure(Simulation simulation, End end) {
        Meshes.History history = Meshes.history(simulation, end);
        Result result = history.result();
        List<Step> steps = history.steps();
        for (int k = 1; k < steps.size(); k++) {
            assertThat(coneVolume(steps.get(k).surface(), any -> true) / result.initialVolume())
                    .as("volume")
                    .isCloseTo(1, within(1e-13));
            if (steps.get(k).kind() == Step.Kind.STEP) {
                assertThat(steps.get(k).energy())
                        .isLessThanOrEqualTo(steps.get(k - 1).energy()
                                + 1e-14 * Math.abs(steps.get(k - 1).energy()));
            }
        }
        assertThat(rimPoints(result.surface())).allMatch(point -> point.z() == 0, "on the wall");
        assertThat(points(result.surface())).allMatch(point -> point.z() >= 0, "in front of the wall");
        return result;
    }
}
