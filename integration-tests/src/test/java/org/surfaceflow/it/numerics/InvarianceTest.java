package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** With default settings, the result depends on neither place, units, numbering nor threads. */
class InvarianceTest {
    private static final Surface START = Meshes.golden("ellipsoid-192.off");

    private static Surface evolve(Surface surface, String flow) {
        return Simulation.of(surface)
                .flow(flow)
                .keepingResolution()
                .run(End.scaledTime(0.03))
                .surface();
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 1", "surface-diffusion, 2", "vpmcf, 3", "vpmcf, 4"})
    void rigidMotion(String flow, long seed) {
        Random random = new Random(seed);
        Vector3 axis = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
        double angle = 6 * random.nextDouble();
        Vector3 shift = new Vector3(1e4 * random.nextGaussian(), 1e4 * random.nextGaussian(), 3);

        Surface end = evolve(Meshes.map(START, point -> turn(point, axis, angle).plus(shift)), flow);

        Surface back = Meshes.map(end, point -> turn(point.minus(shift), axis, -angle));

        assertThat(Meshes.distance(back, evolve(START, flow))).isLessThan(1e-7);
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 1e-6", "surface-diffusion, 1e3", "vpmcf, 1e-6", "vpmcf, 0.37", "vpmcf, 1e3"})
    void scaling(String flow, double scale) {
        Surface end = evolve(Meshes.map(START, point -> point.times(scale)), flow);

        assertThat(Meshes.distance(Meshes.map(end, point -> point.times(1 / scale)), evolve(START, flow)))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"surface-diffusion, 1", "vpmcf, 2"})
    void renumbering(String flow, long seed) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, START.vertexCount()).boxed().toList());
        Collections.shuffle(numbers, new Random(seed));

        Surface end = evolve(renumber(START, numbers), flow);

        assertThat(Meshes.distance(end, renumber(evolve(START, flow), numbers))).isLessThan(1e-8);
    }

    @Tag("long")
    @Test
    void threadsDoNotChangeASecondOrderFlow() {
        anyNumberOfThreadsGivesTheSameBits(Meshes.VPMCF);
    }

    @ParameterizedTest
    @ValueSource(strings = Meshes.DIFFUSION)
    void anyNumberOfThreadsGivesTheSameBits(String flow) {
        Simulation simulation = Simulation.of(Meshes.shape("ellipsoid,vertices=10242"))
                .flow(flow)
                .fixedSteps(3, 2);

        double[] alone = simulation.threads(1).runUntil(0.01).surface().positions();

        for (int threads = 2; threads <= 3; threads++) {
            ThreadRecorder solver =
                    new ThreadRecorder(Plugins.installed().defaultSolver(), ConcurrentHashMap.newKeySet());
            // A JVM that has just started keeps to one thread, and a run on it would prove nothing.
            for (int run = 0; run < 50 && solver.names().size() < threads; run++) {
                assertThat(simulation
                                .solver(solver)
                                .threads(threads)
                                .runUntil(0.01)
                                .surface()
                                .positions())
                        .isEqualTo(alone);
            }
            assertThat(solver.names()).hasSize(threads);
        }
    }

    /** Notes which threads run a back end's tasks. The kernels share those threads. */
    private record ThreadRecorder(SolverProvider solver, Set<String> names) implements SolverProvider {
        @Override
        public String name() {
            return solver.name();
        }

        @Override
        public String description() {
            return solver.description();
        }

        @Override
        public Analysis analyse(SolverRequest request) {
            return solver.analyse(request.withTasks((count, task) -> request.tasks()
                    .run(count, index -> {
                        names.add(Thread.currentThread().getName());
                        task.accept(index);
                    })));
        }
    }

    private static Vector3 turn(Vector3 point, Vector3 axis, double angle) {
        return point.times(Math.cos(angle))
                .plus(axis.cross(point).times(Math.sin(angle)))
                .plus(axis.times(axis.dot(point) * (1 - Math.cos(angle))));
    }

    private static Surface renumber(Surface surface, List<Integer> numbers) {
        double[] positions = new double[3 * surface.vertexCount()];
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            surface.position(vertex).storeAt(positions, numbers.get(vertex));
        }
        return Surface.of(
                positions,
                IntStream.of(surface.connectivity().corners()).map(numbers::get).toArray());
    }
}
