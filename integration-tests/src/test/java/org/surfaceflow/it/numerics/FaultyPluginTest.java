package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** A plugin that goes wrong during a run is named, and the run so far is kept. */
class FaultyPluginTest {
    private static final Simulation SPHERE = Simulation.of(Shapes.parse("sphere,vertices=162"));

    /** Mean curvature flow, whose load is spoilt once the sphere has shrunk a little. */
    private record Faulty(String symptom, Conservation claim, UnaryOperator<double[]> spoil) implements FlowProvider {
        @Override
        public String name() {
            return "faulty";
        }

        @Override
        public String description() {
            return symptom;
        }

        @Override
        public Flow create(Arguments arguments) {
            return Flow.of(Energy.area(), VelocityTerm.of(2, 1, (operators, curvature) -> {
                        double[] load = operators.consistentMassTimes(curvature);
                        return operators.area() < 9 ? spoil.apply(load) : load;
                    }))
                    .conserving(claim);
        }
    }

    static Stream<Faulty> faults() {
        return Stream.of(
                new Faulty("threw java.lang.IllegalStateException: no", Conservation.NOTHING, load -> {
                    throw new IllegalStateException("no");
                }),
                new Faulty("returned NaN in its velocity near (", Conservation.NOTHING, load -> {
                    load[5] = Double.NaN;
                    return load;
                }),
                new Faulty("returned null", Conservation.NOTHING, load -> null),
                new Faulty("returned 3 values", Conservation.NOTHING, load -> Arrays.copyOf(load, 3)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFlowThatBreaks(Faulty flow) {
        Result result = SPHERE.flow(flow).runUntil(0.2);

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("flow 'faulty' " + flow.symptom());
        assertThat(result.last().number()).isPositive();
        assertThat(result.surface().area()).isBetween(8.0, 12.0);
    }

    @Test
    void theVolumeCorrectionDoesNotCoverForAFalseClaim() {
        Result result = SPHERE.flow(new Faulty("leaks", Conservation.TOTAL_VOLUME, load -> load))
                .runUntil(0.2);

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("flow 'faulty'", "does not keep the volume");
    }

    @Test
    void aBackEndThatThrows() {
        SolverProvider broken = new SolverProvider() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public String description() {
                return "Throws.";
            }

            @Override
            public Analysis analyse(SolverRequest request) {
                throw new UnsupportedOperationException();
            }
        };

        Result result = SPHERE.flow("mcf").solver(broken).runUntil(0.1);

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("solver 'broken' threw");
    }
}
