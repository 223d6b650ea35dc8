package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.MeshReader;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Step;

/** Surfaces and measurements that the numerical tests share. */
final class Meshes {
    static final String DIFFUSION = "surface-diffusion";
    static final String VPMCF = "vpmcf";

    private static final Path GOLDEN = Path.of("src/test/resources/golden");

    record History(Result result, List<Step> steps) {}

    /** A flow without parameters, made in place. */
    record Plugin(String name, Flow flow) implements FlowProvider {
        @Override
        public String description() {
            return "Made by a test.";
        }

        @Override
        public Flow create(Arguments arguments) {
            return flow;
        }
    }

    private Meshes() {}

    static History history(Simulation simulation, End end) {
        List<Step> steps = new ArrayList<>();
        return new History(simulation.observe(steps::add).run(end), steps);
    }

    /** Returns a run's warnings but for the one that a test's small mesh may well get. */
    static List<String> warnings(Result result) {
        return result.warnings().stream()
                .filter(it -> !it.startsWith("the mesh is too coarse for its curvature"))
                .toList();
    }

    static Surface shape(String description) {
        return Shapes.parse(description).surface();
    }

    static Surface golden(String name) {
        return read(GOLDEN.resolve(name));
    }

    /** Returns an input on which a release has failed. */
    static Surface fault(String name) {
        return read(GOLDEN.resolveSibling("faults").resolve(name));
    }

    private static Surface read(Path file) {
        try {
            return MeshReader.create().allowRims(true).inspect(file).requireSurface();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String[]> goldenTable(String name) throws IOException {
        return Files.readAllLines(GOLDEN.resolve(name)).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .toList();
    }

    static Surface map(Surface surface, UnaryOperator<Vector3> move) {
        double[] positions = surface.positions();
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            move.apply(surface.position(vertex)).storeAt(positions, vertex);
        }
        return surface.withPositions(positions);
    }

    static Surface shifted(Surface surface, double x) {
        return map(surface, point -> point.plus(new Vector3(x, 0, 0)));
    }

    static Surface join(Surface first, Surface second) {
        double[] positions = Arrays.copyOf(first.positions(), 3 * (first.vertexCount() + second.vertexCount()));
        System.arraycopy(second.positions(), 0, positions, 3 * first.vertexCount(), 3 * second.vertexCount());
        int[] corners =
                Arrays.copyOf(first.connectivity().corners(), 3 * (first.triangleCount() + second.triangleCount()));
        int[] more = second.connectivity().corners();
        for (int i = 0; i < more.length; i++) {
            corners[3 * first.triangleCount() + i] = more[i] + first.vertexCount();
        }
        return Surface.allowingRims(positions, corners);
    }

    /** The largest distance between vertices of the same number. */
    static double distance(Surface a, Surface b) {
        double largest = 0;
        for (int vertex = 0; vertex < a.vertexCount(); vertex++) {
            largest = Math.max(
                    largest, a.position(vertex).minus(b.position(vertex)).length());
        }
        return largest;
    }

    /** Half the extent along an axis. */
    static double halfWidth(Surface surface, int axis) {
        double[] positions = surface.positions();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = axis; i < positions.length; i += 3) {
            low = Math.min(low, positions[i]);
            high = Math.max(high, positions[i]);
        }
        return (high - low) / 2;
    }

    /** The area over that of the sphere with the same volume. */
    static double areaOverSphere(double area, double volume) {
        return area / Math.cbrt(36 * Math.PI * volume * volume);
    }

    static double radiusOfVolume(double volume) {
        return Math.cbrt(3 * volume / (4 * Math.PI));
    }

    /** Returns the orders of convergence that follow from results whose steps are halved each time. */
    static List<Double> orders(List<Surface> ends) {
        return IntStream.range(2, ends.size())
                .mapToObj(k ->
                        Math.log(distance(ends.get(k - 2), ends.get(k - 1)) / distance(ends.get(k - 1), ends.get(k)))
                                / Math.log(2))
                .toList();
    }

    /** Stops a run after some steps, and finishes it from a checkpoint. */
    static Result resumed(Simulation simulation, FlowProvider flow, int steps, End end) {
        try (Run run = simulation.start(end)) {
            for (int step = 0; step < steps; step++) {
                assertThat(run.step()).as("still running").isTrue();
            }
            return Simulation.resume(run.checkpoint()).flow(flow).run(end);
        }
    }
}
