package org.surfaceflow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.studies.Comparison;
import org.surfaceflow.studies.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        sortOptions = false,
        separator = " ",
        description = "Runs surface diffusion by our scheme, BGN, SP-Euler and SP-CN.",
        footer = {"", "Exit codes: 0 done; 2 bad usage or input; 3 a scheme stopped early, and the page says why."})
final class CompareCommand implements Callable<Integer> {
    private final PrintWriter out;

    @Parameters(paramLabel = "INPUT", description = "A mesh file, or a built-in shape such as shape:box.")
    String input = "";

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
    @Nullable
    Double alpha;

    @Mixin
    final StudyFolder folder = new StudyFolder();

    @Mixin
    final FillHolesOption fillHoles = new FillHolesOption();

    @Mixin
    final HelpOption help = new HelpOption();

    CompareCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() throws IOException {
        Input.Loaded loaded = new Input(input).load(fillHoles.requested);
        loaded.repairs().forEach(repair -> out.println("Repaired: " + repair));
        folder.prepare();
        Findings findings;
        try {
            Comparison comparison = Comparison.of(loaded.surface(), steps)
                    .reference(loaded.reference())
                    .grading(grading)
                    .title(input);
            findings = (alpha == null ? comparison : comparison.alpha(alpha)).runUntil(time);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(e);
        }
        folder.publish(findings, out);
        return findings.allRunsFinished() ? ExitCode.SUCCESS : ExitCode.STOPPED;
    }
}
