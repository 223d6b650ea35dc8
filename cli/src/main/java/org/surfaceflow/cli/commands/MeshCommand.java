package org.surfaceflow.cli.commands;

import org.surfaceflow.cli.options.RepairOptions;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.runs.input.Repairs;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads one mesh. */
abstract class MeshCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "INPUT", description = "A mesh file, or a built-in shape such as shape:box.")
    String input = "";

    @Mixin
    final RepairOptions repairs = new RepairOptions();

    /** Returns what is to be done with the input. */
    Repairs requested() {
        return repairs.requested();
    }

    /** Reads the input, and prints its repairs. */
    Input.Loaded load() {
        Input.Loaded loaded = new Input(input).load(requested());
        loaded.repairs().forEach(streams()::repaired);
        return loaded;
    }
}
