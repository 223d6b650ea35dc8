package org.surfaceflow.cli.commands;

import org.surfaceflow.cli.options.PluginOption;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.solver.SolverProvider;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "solvers", description = "Lists the linear-solver back ends.")
final class SolversCommand extends Subcommand {
    @Mixin
    final PluginOption pluginOption = new PluginOption();

    @Override
    public Integer call() {
        PluginListing listing = new PluginListing(out());
        Plugins plugins = pluginOption.load();
        String preferred = plugins.defaultSolver().name();
        for (SolverProvider solver : plugins.solvers()) {
            listing.plugin(solver.name(), solver.description());
            if (solver.name().equals(preferred)) {
                listing.detail("This is the default.");
            }
        }
        return ExitCode.SUCCESS;
    }
}
