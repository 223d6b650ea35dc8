package org.surfaceflow.cli.options;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.surfaceflow.simulation.Simulation;
import picocli.CommandLine.Option;

/** The options that choose a flow and its parameters. */
public final class FlowOptions {
    @Option(names = "--flow", paramLabel = "NAME", required = true, description = "See 'surfaceflow flows'.")
    public String name = "";

    @Option(names = "--param", paramLabel = "KEY=VALUE", description = "A parameter of the flow; may be repeated.")
    List<String> parameters = new ArrayList<>();

    public Simulation applyTo(Simulation simulation) {
        Set<String> keys = new HashSet<>();
        for (String parameter : parameters) {
            String[] pair = parameter.split("=", 2);
            require(pair.length == 2, "--param takes KEY=VALUE, not '" + parameter + "'");
            require(keys.add(pair[0]), "--param " + pair[0] + " is given twice");
            simulation = simulation.parameter(pair[0], pair[1]);
        }
        return simulation.flow(name);
    }
}
