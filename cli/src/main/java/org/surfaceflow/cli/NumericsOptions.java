package org.surfaceflow.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.MeshFileException;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.SingularityMode;
import picocli.CommandLine.Option;

/** The options that choose how a run is computed. One that is not given keeps the library's default. */
final class NumericsOptions {
    @Option(
            names = "--accuracy",
            paramLabel = "E",
            description = "The local error of adaptive steps, relative to the surface's size. Default: 1e-3.")
    @Nullable
    Double accuracy;

    @Option(names = "--steps", paramLabel = "M", description = "Instead, take M fixed steps, with a constant alpha.")
    @Nullable
    Integer steps;

    @Option(names = "--grading", paramLabel = "P", description = "Fixed step m ends at T (m/M)^P. Default: 1.")
    @Nullable
    Double grading;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "The strength of the tangential motion, in the mesh's own units. Default: automatic.")
    @Nullable
    Double alpha;

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            description = "A mesh with the same triangles, whose triangle shapes the tangential motion aims at."
                    + " Default: the input, or a shape's own.")
    @Nullable
    Path reference;

    @Option(
            names = "--damping",
            paramLabel = "G",
            description = "The damping of stiff modes; 0 is the published scheme. Default: 0.25.")
    @Nullable
    Double damping;

    @Option(
            names = "--energy",
            paramLabel = "MODE",
            description = "Use the energy multiplier always (enforce), while it is well determined (auto, the"
                    + " default) or never (monotone).")
    @Nullable
    String energy;

    @Option(
            names = "--release-rate",
            paramLabel = "X",
            description = "With --energy enforce, drop the multiplier for good once the energy falls slower than X.")
    @Nullable
    Double releaseRate;

    @Option(names = "--start", paramLabel = "KIND", description = "The first step: crank-nicolson (default) or euler.")
    @Nullable
    String start;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "Of each step's iteration, in the mesh's own units. Default: relative to its size.")
    @Nullable
    Double tolerance;

    @Option(names = "--remesh", paramLabel = "MODE", description = "auto (default), or off to keep the mesh.")
    @Nullable
    String remesh;

    @Option(
            names = "--at-singularity",
            paramLabel = "MODE",
            description = "When a neck closes or a body vanishes: cut and go on (default), or stop.")
    @Nullable
    String atSingularity;

    @Option(names = "--edge-length", paramLabel = "X", description = "What remeshing aims at. Default: the input's.")
    @Nullable
    Double edgeLength;

    @Option(names = "--max-vertices", paramLabel = "N", description = "The most that remeshing may use.")
    @Nullable
    Integer maxVertices;

    @Option(names = "--solver", paramLabel = "NAME", description = "See 'surfaceflow solvers'.")
    @Nullable
    String solver;

    @Option(names = "--threads", paramLabel = "N", description = "The result is the same for any. Default: all cores.")
    @Nullable
    Integer threads;

    Optional<Path> referenceFile() {
        return Optional.ofNullable(reference);
    }

    Simulation applyTo(Simulation simulation) {
        if (steps != null && accuracy != null) {
            throw new BadInputException("--steps fixes the steps and --accuracy adapts them; give only one");
        }
        if (steps == null && grading != null) {
            throw new BadInputException("--grading needs --steps");
        }
        simulation = set(simulation, "--accuracy", accuracy, Simulation::accuracy);
        simulation = set(simulation, "--steps", steps, Simulation::fixedSteps);
        if (steps != null) {
            int count = steps;
            simulation = set(simulation, "--grading", grading, (it, power) -> it.fixedSteps(count, power));
        }
        simulation = set(simulation, "--alpha", alpha, Simulation::alpha);
        simulation = set(simulation, "--reference", reference, NumericsOptions::withReference);
        simulation = set(simulation, "--damping", damping, Simulation::damping);
        simulation = set(simulation, "--energy", energy, (it, word) -> it.energy(choose(word, EnergyMode.values())));
        simulation = set(simulation, "--release-rate", releaseRate, Simulation::releaseRate);
        simulation = set(simulation, "--start", start, (it, word) -> it.firstStep(choose(word, FirstStep.values())));
        simulation = set(simulation, "--tolerance", tolerance, Simulation::tolerance);
        simulation = set(simulation, "--remesh", remesh, (it, word) -> it.remesh(choose(word, RemeshMode.values())));
        simulation = set(
                simulation,
                "--at-singularity",
                atSingularity,
                (it, word) -> it.atSingularity(choose(word, SingularityMode.values())));
        simulation = set(simulation, "--edge-length", edgeLength, Simulation::edgeLength);
        simulation = set(simulation, "--max-vertices", maxVertices, Simulation::maxVertices);
        simulation = set(simulation, "--solver", solver, Simulation::solver);
        return set(simulation, "--threads", threads, Simulation::threads);
    }

    private static <T> Simulation set(
            Simulation simulation, String option, @Nullable T value, BiFunction<Simulation, T, Simulation> setter) {
        try {
            return value == null ? simulation : setter.apply(simulation, value);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(option, e);
        }
    }

    private static Simulation withReference(Simulation simulation, Path file) {
        try {
            return simulation.reference(MeshFiles.read(file));
        } catch (MeshFileException e) {
            throw new BadInputException("--reference", e);
        }
    }

    private static <E extends Enum<E>> E choose(String word, E[] choices) {
        StringJoiner known = new StringJoiner(", ");
        for (E choice : choices) {
            String label = choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
            if (label.equalsIgnoreCase(word)) {
                return choice;
            }
            known.add(label);
        }
        throw new IllegalArgumentException("'" + word + "' is not one of " + known);
    }

    int threadCount() {
        return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    }
}
