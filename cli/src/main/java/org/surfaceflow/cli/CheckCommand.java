package org.surfaceflow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Measures a mesh, and lists its repairs and problems.",
        footer = {"", "Exit codes: 0 the mesh can be run; 2 it cannot."})
final class CheckCommand implements Callable<Integer> {
    private final PrintWriter out;

    @Parameters(paramLabel = "INPUT", description = "A mesh file, or a built-in shape such as shape:box.")
    String input = "";

    @Option(names = "--json", description = "Prints one JSON object.")
    boolean json;

    @Mixin
    final FillHolesOption fillHoles = new FillHolesOption();

    @Mixin
    final HelpOption help = new HelpOption();

    CheckCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() throws IOException {
        Input source = new Input(input);
        CheckReport report = source.file().isPresent()
                ? CheckReport.of(source.inspect(fillHoles.requested))
                : CheckReport.of(source.shape().surface());
        out.print(json ? report.json() : report.text());
        return report.problems().isEmpty() ? ExitCode.SUCCESS : ExitCode.BAD_INPUT;
    }
}
