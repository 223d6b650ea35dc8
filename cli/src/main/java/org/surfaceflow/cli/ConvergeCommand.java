package org.surfaceflow.cli;

import java.util.concurrent.Callable;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.Convergence;
import org.surfaceflow.studies.ConvergenceStudy;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "converge",
        sortOptions = false,
        separator = " ",
        customSynopsis = "surfaceflow converge INPUT --flow NAME --time T --steps M [--levels L] [OPTION]...",
        description = "Measures a flow's order in time by halving the step.",
        footer = {
            "",
            "Each error is the farthest that a vertex ends from its place with twice the steps.",
            "Exit codes: 0 done; 2 bad usage or input; 3 a run stopped early."
        })
final class ConvergeCommand implements Callable<Integer> {
    private final Streams streams;

    @Parameters(paramLabel = "INPUT", description = "A mesh file, or a built-in shape such as shape:ellipsoid.")
    String input = "";

    @Mixin
    final FlowOptions flow = new FlowOptions();

    @Option(names = "--time", paramLabel = "T", required = true, description = "The end, in the mesh's own units.")
    double time;

    @Option(
            names = "--levels",
            paramLabel = "L",
            description = "How many runs: of M steps, 2M, 4M and so on. At least 3. Default: 4.")
    int levels = 4;

    @Mixin
    final FillHolesOption fillHoles = new FillHolesOption();

    @Mixin
    final PluginOption plugins = new PluginOption();

    @Mixin
    final HelpOption help = new HelpOption();

    @ArgGroup(validate = false, heading = "%nNumerics, as for run (--steps is required):%n")
    NumericsOptions numerics = new NumericsOptions();

    ConvergeCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() {
        Integer steps = numerics.steps;
        if (steps == null) {
            throw new BadInputException("give --steps M, the number of steps of the coarsest run");
        }
        Input.Loaded loaded = new Input(input).load(fillHoles.requested);
        loaded.repairs().forEach(repair -> streams.out().println("Repaired: " + repair));
        Simulation simulation =
                numerics.applyTo(flow.applyTo(loaded.simulation().plugins(plugins.load())));
        double grading = numerics.grading == null ? 1 : numerics.grading;
        int threads = numerics.threadCount();
        Convergence study;
        try {
            study = ConvergenceStudy.of(simulation, steps)
                    .grading(grading)
                    .levels(levels)
                    .threads(threads)
                    .runUntil(time);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(e);
        }
        streams.out().print(study.text());
        study.failures().forEach(failure -> streams.err().println("surfaceflow: " + OptionHints.addTo(failure)));
        return study.failures().isEmpty() ? ExitCode.SUCCESS : ExitCode.STOPPED;
    }
}
