package org.surfaceflow.cli.options;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.surfaceflow.simulation.Simulation;
import picocli.CommandLine.Option;

/** The option that sets a flow's parameters. */
public final class ParameterOption {
    @Option(names = "--param", paramLabel = "KEY=VALUE", description = "A parameter of the flow; may be repeated.")
    List<String> parameters = new ArrayList<>();

    public Map<String, String> given() {
        Map<String, String> given = new LinkedHashMap<>();
        for (String parameter : parameters) {
            String[] pair = parameter.split("=", 2);
            require(pair.length == 2, "--param takes KEY=VALUE, not '" + parameter + "'");
            require(given.put(pair[0], pair[1]) == null, "--param " + pair[0] + " is given twice");
        }
        return given;
    }

    public Simulation applyTo(Simulation simulation) {
        for (Map.Entry<String, String> parameter : given().entrySet()) {
            simulation = simulation.parameter(parameter.getKey(), parameter.getValue());
        }
        return simulation;
    }
}
