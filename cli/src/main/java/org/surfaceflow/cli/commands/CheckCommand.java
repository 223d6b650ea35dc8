package org.surfaceflow.cli.commands;

import java.io.IOException;
import org.surfaceflow.cli.options.FillHolesOption;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.runs.input.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Measures a mesh, and lists its repairs and problems.",
        footer = {"", "Exit codes: 0 the mesh can be run; 2 it cannot."})
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", description = INPUT)
    String input = "";

    @Option(names = "--json", description = "Prints one JSON object.")
    boolean json;

    @Mixin
    final FillHolesOption fillHoles = new FillHolesOption();

    @Override
    public Integer call() throws IOException {
        Input source = new Input(input);
        CheckReport report = source.file().isPresent()
                ? CheckReport.of(source.inspect(fillHoles.requested))
                : CheckReport.of(source.load(false).surface());
        out().print(json ? report.json() : report.text());
        return report.problems().isEmpty() ? ExitCode.SUCCESS : ExitCode.BAD_INPUT;
    }
}
