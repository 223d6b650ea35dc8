package org.surfaceflow.it.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Simulation;

/** The golden files come from an independent Python implementation of the scheme. */
class GoldenTest {
    static Stream<Arguments> cases() throws IOException {
        return Meshes.goldenTable("cases.tsv").stream()
                .flatMap(row -> Plugins.installed().solvers().stream()
                        .map(solver -> Arguments.of(row[0], solver.name(), row[1])));
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("cases")
    void everyBackEndGivesTheGoldenPositions(String file, String solver, String options) {
        Result result = Simulation.of(Meshes.golden("ellipsoid-192.off"))
                .reference(Meshes.golden("sphere-192.off"))
                .solver(solver)
                .flow(option(options, "flow", ""))
                .fixedSteps(20, Double.parseDouble(option(options, "grading", "1")))
                .alpha(Double.parseDouble(option(options, "alpha", "")))
                .damping(Double.parseDouble(option(options, "damping", "")))
                .firstStep(options.contains("euler") ? FirstStep.EULER : FirstStep.CRANK_NICOLSON)
                .energy(EnergyMode.ENFORCE)
                .tolerance(5e-12)
                .runUntil(Double.parseDouble(option(options, "time", "")));

        assertThat(result.solver()).isEqualTo(solver);
        assertThat(Meshes.distance(result.surface(), Meshes.golden(file))).isLessThan(1e-9);
    }

    private static String option(String options, String name, String otherwise) {
        return options.contains("--" + name) ? options.replaceFirst(".*--" + name + " (\\S+).*", "$1") : otherwise;
    }
}
