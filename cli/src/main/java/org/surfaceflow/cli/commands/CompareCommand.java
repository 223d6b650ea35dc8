package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.checking;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.options.StudyFolder;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.studies.Comparison;
import org.surfaceflow.studies.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Runs surface diffusion by our scheme, BGN, SP-Euler and SP-CN.",
        footer = {"", "Exit codes: 0 done; 2 bad usage or input; 3 a scheme stopped early, and the page says why."})
final class CompareCommand extends MeshCommand {
    @Option(names = "--time", paramLabel = "T", required = true, description = "The end, in the mesh's own units.")
    double time;

    @Option(names = "--steps", paramLabel = "M", required = true, description = "The number of steps.")
    int steps;

    @Option(names = "--grading", paramLabel = "P", description = "Step m ends at T (m/M)^P. Default: 1.")
    double grading = 1;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "The strength of our tangential motion. Default: automatic.")
    private @Nullable Double alpha;

    @Mixin
    final StudyFolder folder = new StudyFolder();

    @Override
    public Integer call() throws IOException {
        Input.Loaded loaded = load();
        folder.prepare();
        Findings findings = checking(() -> {
            Comparison comparison = Comparison.of(loaded.surface(), steps)
                    .reference(loaded.reference())
                    .grading(grading)
                    .title(input);
            return set(comparison, "--alpha", alpha, Comparison::alpha).runUntil(time);
        });
        folder.publish(findings, out());
        return findings.allRunsFinished() ? ExitCode.SUCCESS : ExitCode.STOPPED;
    }
}
