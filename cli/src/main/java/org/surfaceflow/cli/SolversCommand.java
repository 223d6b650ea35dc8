package org.surfaceflow.cli;

import java.io.PrintWriter;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.solver.SolverProvider;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "solvers", description = "Lists the linear-solver back ends.")
final class SolversCommand implements Runnable {
    private final PluginListing listing;

    @Mixin
    final PluginOption pluginOption = new PluginOption();

    @Mixin
    final HelpOption help = new HelpOption();

    SolversCommand(PrintWriter out) {
        listing = new PluginListing(out);
    }

    @Override
    public void run() {
        Plugins plugins = pluginOption.load();
        String preferred = plugins.defaultSolver().name();
        for (SolverProvider solver : plugins.solvers()) {
            listing.plugin(solver.name(), solver.description());
            if (solver.name().equals(preferred)) {
                listing.detail("This is the default.");
            }
        }
    }
}
