package org.surfaceflow.cli.commands;

import static org.surfaceflow.runs.input.BadInputException.checking;

import java.io.IOException;
import org.surfaceflow.cli.options.StudyFolder;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.studies.Findings;
import org.surfaceflow.studies.Reproduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Runs the paper's examples, and judges its claims.",
        footer = {"", "Exit codes: 0 every miss is a known one; 2 bad usage; 4 a miss is new, or has grown."})
final class ReproduceCommand extends Subcommand {
    @Parameters(
            paramLabel = "NAME",
            description = "all, ellipsoid-diffusion, h-shape, box, ellipsoid-vpmcf, flower-torus or long-box.")
    String name = "";

    @Option(names = "--quick", description = "Use fewer vertices and steps, and judge only what these can decide.")
    boolean quick;

    @Mixin
    final StudyFolder folder = new StudyFolder();

    @Override
    public Integer call() throws IOException {
        Reproduction reproduction = checking(() -> Reproduction.of(name)).observe(run -> out().println("Ran " + run));
        folder.prepare();
        Findings findings = (quick ? reproduction.quick() : reproduction).run();
        folder.publish(findings, out());
        return findings.hasFailedClaim() ? ExitCode.CLAIM_FAILS : ExitCode.SUCCESS;
    }
}
