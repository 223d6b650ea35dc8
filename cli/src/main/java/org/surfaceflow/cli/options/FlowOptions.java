package org.surfaceflow.cli.options;

import org.surfaceflow.simulation.Simulation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a flow and its parameters. */
public final class FlowOptions {
    @Option(names = "--flow", paramLabel = "NAME", required = true, description = "See 'surfaceflow flows'.")
    public String name = "";

    @Mixin
    public final ParameterOption parameters = new ParameterOption();

    public Simulation applyTo(Simulation simulation) {
        return parameters.applyTo(simulation).flow(name);
    }
}
