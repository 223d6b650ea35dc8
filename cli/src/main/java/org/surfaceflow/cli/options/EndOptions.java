package org.surfaceflow.cli.options;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.require;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.simulation.End;
import picocli.CommandLine.Option;

/** The options that say when a run ends. */
public final class EndOptions {
    @Option(names = "--time", paramLabel = "T", description = "In the mesh's own units.")
    private @Nullable Double time;

    @Option(
            names = "--scaled-time",
            paramLabel = "T",
            description = "For the surface scaled to area 4 pi, so alike in any units.")
    private @Nullable Double scaledTime;

    @Option(names = "--until-equilibrium", description = "When the surface has stopped moving.")
    boolean untilEquilibrium;

    public int given() {
        return (time == null ? 0 : 1) + (scaledTime == null ? 0 : 1) + (untilEquilibrium ? 1 : 0);
    }

    /** Returns the time, for a command that takes no other end. */
    public double time() {
        if (time == null || given() != 1) {
            throw new BadInputException("give --time T, and no other end");
        }
        return time;
    }

    public End end() {
        require(given() == 1, "give exactly one of --time T, --scaled-time T and --until-equilibrium");
        End end = set(End.equilibrium(), "--time", time, (unused, value) -> End.time(value));
        return set(end, "--scaled-time", scaledTime, (unused, value) -> End.scaledTime(value));
    }
}
