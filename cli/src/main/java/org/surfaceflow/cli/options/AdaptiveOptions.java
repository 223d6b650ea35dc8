package org.surfaceflow.cli.options;

import static org.surfaceflow.cli.options.OptionValues.choose;
import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.require;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.simulation.ContactMode;
import org.surfaceflow.simulation.Simulation;
import picocli.CommandLine.Option;

/** The numerics of {@code run}: those that fixed steps have too, and those of adaptive steps and remeshing. */
public final class AdaptiveOptions extends NumericsOptions {
    @Option(
            names = "--accuracy",
            paramLabel = "E",
            description =
                    "Without --steps: the local error of each step, relative to the surface's size. Default: 1e-3.")
    private @Nullable Double accuracy;

    @Option(
            names = "--at-contact",
            paramLabel = "MODE",
            description = "When the surface meets itself: stop (default), or merge and go on.")
    private @Nullable String atContact;

    @Option(names = "--edge-length", paramLabel = "X", description = "What remeshing aims at. Default: the input's.")
    public @Nullable Double edgeLength;

    @Option(names = "--max-vertices", paramLabel = "N", description = "The most that remeshing may use.")
    private @Nullable Integer maxVertices;

    @Override
    public Simulation applyTo(Simulation simulation) {
        require(steps == null || accuracy == null, "--steps fixes the steps and --accuracy adapts them; give only one");
        simulation = set(super.applyTo(simulation), "--accuracy", accuracy, Simulation::accuracy);
        simulation = set(
                simulation, "--at-contact", atContact, (it, word) -> it.atContact(choose(word, ContactMode.values())));
        simulation = set(simulation, "--edge-length", edgeLength, Simulation::edgeLength);
        return set(simulation, "--max-vertices", maxVertices, Simulation::maxVertices);
    }
}
