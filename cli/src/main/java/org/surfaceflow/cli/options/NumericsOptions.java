package org.surfaceflow.cli.options;

import static org.surfaceflow.cli.options.OptionValues.choose;
import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.simulation.RemeshMode;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.simulation.SingularityMode;
import picocli.CommandLine.Option;

/** The options that choose how a run is computed, whether its steps are fixed or not. */
public class NumericsOptions {
    @Option(
            names = "--mobility",
            paramLabel = "B",
            description = "Multiplies the flow's speed, so that times are in your own units. Default: 1.")
    private @Nullable Double mobility;

    @Option(names = "--steps", paramLabel = "M", description = "Take M fixed steps, with a constant alpha.")
    public @Nullable Integer steps;

    @Option(names = "--grading", paramLabel = "P", description = "Fixed step m ends at T (m/M)^P. Default: 1.")
    public @Nullable Double grading;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "The strength of the tangential motion, in the mesh's own units. Default: automatic.")
    private @Nullable Double alpha;

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            description = "A mesh with the same triangles, whose triangle shapes the tangential motion aims at."
                    + " Default: the input, or a shape's own.")
    public @Nullable Path reference;

    @Option(
            names = "--damping",
            paramLabel = "G",
            description =
                    "The damping of stiff modes, of which adaptive steps take a quarter; 0 is the published scheme."
                            + " Default: 0.25.")
    private @Nullable Double damping;

    @Option(
            names = "--energy",
            paramLabel = "MODE",
            description = "Use the energy multiplier always (enforce), with fixed steps while it is near 1 (auto, the"
                    + " default) or never (monotone).")
    private @Nullable String energy;

    @Option(
            names = "--release-rate",
            paramLabel = "X",
            description = "With --energy enforce, drop the multiplier for good once the energy falls slower than X.")
    private @Nullable Double releaseRate;

    @Option(names = "--start", paramLabel = "KIND", description = "The first step: crank-nicolson (default) or euler.")
    private @Nullable String start;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "Of each step's iteration, in the mesh's own units. Default: relative to its size.")
    private @Nullable Double tolerance;

    @Option(names = "--remesh", paramLabel = "MODE", description = "auto (default), or off to keep the mesh.")
    private @Nullable String remesh;

    @Option(
            names = "--at-singularity",
            paramLabel = "MODE",
            description = "When a neck closes or a body vanishes: cut and go on (default), or stop.")
    private @Nullable String atSingularity;

    @Option(names = "--solver", paramLabel = "NAME", description = "See 'surfaceflow solvers'.")
    public @Nullable String solver;

    @Option(names = "--threads", paramLabel = "N", description = "The result is the same for any. Default: all cores.")
    public @Nullable Integer threads;

    /** Applies all but the reference, which is read only once for many inputs. */
    public Simulation applyTo(Simulation simulation) {
        require(steps != null || grading == null, "--grading needs --steps");
        simulation = set(simulation, "--steps", steps, Simulation::fixedSteps);
        if (steps != null) {
            int count = steps;
            simulation = set(simulation, "--grading", grading, (it, power) -> it.fixedSteps(count, power));
        }
        simulation = set(simulation, "--mobility", mobility, Simulation::mobility);
        simulation = set(simulation, "--alpha", alpha, Simulation::alpha);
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
        simulation = set(simulation, "--solver", solver, Simulation::solver);
        return set(simulation, "--threads", threads, Simulation::threads);
    }
}
