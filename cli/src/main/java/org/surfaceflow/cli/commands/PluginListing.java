package org.surfaceflow.cli.commands;

import java.util.Map;
import org.surfaceflow.cli.options.PluginOption;
import org.surfaceflow.cli.options.SpeciesOption;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.solver.SolverProvider;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prints plugins so that a script can read them: only a name starts a line, whatever a description holds. */
abstract class PluginListing extends Subcommand {
    @Mixin
    final PluginOption plugins = new PluginOption();

    void plugin(String name, String description) {
        out().println(name);
        detail(description);
    }

    void detail(String text) {
        text.lines().forEach(line -> out().println("    " + line));
    }

    @Command(name = "flows", description = "Lists the flows, with their parameters and species.")
    static final class Flows extends PluginListing {
        @Override
        public Integer call() {
            Surface sphere = Shapes.parse("sphere,vertices=42").surface();
            for (FlowProvider flow : plugins.load().flows()) {
                plugin(flow.name(), flow.description());
                for (Parameter<?> it : flow.parameters()) {
                    detail("--param " + it.name() + "=" + it.defaultText() + "  " + it.description());
                }
                for (String name : SpeciesOption.carriedBy(flow, Map.of(), sphere)) {
                    detail("--species " + name + "=FORMULA  Where this species starts.");
                }
            }
            return ExitCode.SUCCESS;
        }
    }

    @Command(name = "solvers", description = "Lists the linear-solver back ends.")
    static final class Solvers extends PluginListing {
        @Override
        public Integer call() {
            Plugins known = plugins.load();
            String preferred = known.defaultSolver().name();
            for (SolverProvider solver : known.solvers()) {
                plugin(solver.name(), solver.description());
                detail(solver.name().equals(preferred) ? "This is the default." : "");
            }
            return ExitCode.SUCCESS;
        }
    }
}
