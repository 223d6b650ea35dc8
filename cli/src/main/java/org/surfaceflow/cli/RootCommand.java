package org.surfaceflow.cli;

import picocli.CommandLine.Command;

/** What {@code surfaceflow} does without a command: help and the version. */
@Command(
        name = "surfaceflow",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        synopsisSubcommandLabel = "COMMAND",
        description = "Moves closed triangle surfaces by geometric flows.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  surfaceflow run shape:box --flow surface-diffusion --until-equilibrium --out out/box",
            "  surfaceflow run --help"
        })
final class RootCommand {}
