package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.checking;

import org.surfaceflow.cli.options.BoundaryOptions;
import org.surfaceflow.cli.options.FlowOptions;
import org.surfaceflow.cli.options.NumericsOptions;
import org.surfaceflow.cli.options.PinOption;
import org.surfaceflow.cli.options.PluginOption;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.io.MeshReader;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Repairs;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.Convergence;
import org.surfaceflow.studies.ConvergenceStudy;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "converge",
        customSynopsis = "surfaceflow converge INPUT --flow NAME --time T --steps M [--levels L] [OPTION]...",
        description = "Measures a flow's order in time by halving the step.",
        footer = {
            "",
            "Each error is the farthest that a vertex ends from its place with twice the steps.",
            "Exit codes: 0 done; 2 bad usage or input; 3 a run stopped early."
        })
final class ConvergeCommand extends MeshCommand {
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
    final PluginOption plugins = new PluginOption();

    @ArgGroup(validate = false, heading = "%nNumerics, as for run (--steps is required):%n")
    NumericsOptions numerics = new NumericsOptions();

    @Mixin
    final BoundaryOptions boundary = new BoundaryOptions();

    @Mixin
    final PinOption pins = new PinOption();

    @Override
    Repairs requested() {
        return pins.applyTo(super.requested().allowRims(boundary.allowsRims()));
    }

    @Override
    public Integer call() {
        Integer steps = numerics.steps;
        if (steps == null) {
            throw new BadInputException("give --steps M, the number of steps of the coarsest run");
        }
        Simulation simulation = boundary.applyTo(load().simulation().plugins(plugins.load()));
        simulation = set(
                simulation,
                "--reference",
                numerics.reference,
                (it, file) -> it.reference(
                        MeshReader.create().allowRims(true).inspect(file).requireSurface()));
        ConvergenceStudy study = ConvergenceStudy.of(numerics.applyTo(flow.applyTo(simulation)), steps);
        study = set(study, "--grading", numerics.grading, ConvergenceStudy::grading);
        study = set(study, "--levels", levels, ConvergenceStudy::levels);
        ConvergenceStudy ready = set(study, "--threads", numerics.threads, ConvergenceStudy::threads);
        Convergence found = checking(() -> ready.runUntil(time));
        out().print(found.text());
        found.failures().forEach(failure -> streams().complain(OptionHints.addTo(failure)));
        return found.failures().isEmpty() ? ExitCode.SUCCESS : ExitCode.STOPPED;
    }
}
