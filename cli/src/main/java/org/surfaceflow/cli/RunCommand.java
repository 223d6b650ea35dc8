package org.surfaceflow.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        sortOptions = false,
        separator = " ",
        customSynopsis = {
            "surfaceflow run INPUT --flow NAME --out DIR",
            "                       (--time T | --scaled-time T | --until-equilibrium) [OPTION]..."
        },
        description = "Evolves a surface.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  Turn a box into a sphere:",
            "    surfaceflow run shape:box --flow surface-diffusion --until-equilibrium --out out/box",
            "  Smooth a scan a little, whatever its units:",
            "    surfaceflow run scan.obj --flow surface-diffusion --scaled-time 1e-4 --out out/scan",
            "  Take the published scheme's fixed steps:",
            "    surfaceflow run shape:ellipsoid --flow vpmcf --time 0.4 --steps 20 --alpha 1 \\",
            "        --damping 0 --energy enforce --out out/paper",
            "",
            "Exit codes: 0 done; 2 bad usage or input; 3 stopped early, with the last good surface kept."
        })
final class RunCommand implements Callable<Integer> {
    private final Streams streams;

    @Parameters(paramLabel = "INPUT", description = "A mesh file, or a built-in shape such as shape:box (see below).")
    String input = "";

    @Mixin
    final FlowOptions flow = new FlowOptions();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the results.")
    Path out = Path.of("");

    @Option(
            names = "--format",
            paramLabel = "EXT",
            description = "The final mesh's format. Default: the input's, or obj for a shape.")
    @Nullable
    String format;

    @Mixin
    final FillHolesOption fillHoles = new FillHolesOption();

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "About how many frames to keep. Default: 50, or fewer for a very large mesh.")
    @Nullable
    Integer frames;

    @Option(names = "--checkpoint-seconds", paramLabel = "S", description = "How often to save the run. Default: 60.")
    double checkpointSeconds = 60;

    @Option(names = "--force", description = "Replace an earlier run in DIR. Other files stay.")
    boolean force;

    @Option(names = "--quiet", description = "Print nothing unless something goes wrong.")
    boolean quiet;

    @Mixin
    final PluginOption plugins = new PluginOption();

    @Mixin
    final HelpOption help = new HelpOption();

    @ArgGroup(validate = false, heading = "%nThe end (give one):%n")
    EndOptions endOptions = new EndOptions();

    @ArgGroup(validate = false, heading = "%nNumerics (the defaults need no tuning):%n")
    NumericsOptions numerics = new NumericsOptions();

    private RunCommand(Streams streams) {
        this.streams = streams;
    }

    static CommandLine create(Streams streams) {
        CommandLine command = new CommandLine(new RunCommand(streams));
        command.getHelpSectionMap().put("exitCodeList", unused -> Input.help());
        return command;
    }

    @Override
    public Integer call() throws IOException {
        End end = endOptions.end();
        Input source = new Input(input);
        MeshFormat finalFormat = format == null ? source.format() : named(format);
        List<Path> inputFiles = new ArrayList<>(source.file().stream().toList());
        numerics.referenceFile().ifPresent(inputFiles::add);
        RunFolder folder = new RunFolder(out, finalFormat, inputFiles, force, new CheckpointStore(out));
        folder.requireAvailable();
        if (frames != null && frames < 0) {
            throw new BadInputException("--frames must not be negative, but is " + frames);
        }

        Input.Loaded loaded = source.load(fillHoles.requested);
        if (!quiet) {
            loaded.repairs().forEach(repair -> streams.out().println("Repaired: " + repair));
        }
        Simulation simulation =
                numerics.applyTo(flow.applyTo(loaded.simulation().plugins(plugins.load())));
        Origin origin = new Origin(
                input,
                numerics.referenceFile(),
                finalFormat,
                loaded.repairs(),
                plugins.folders,
                frames == null ? -1 : frames,
                interval(checkpointSeconds));
        try (StopSignal signal = StopSignal.listen()) {
            RunJob job = new RunJob(simulation, end, origin, folder, streams::warn);
            return ClosingLine.print(job.begin(streams.progress(quiet), signal), out, streams, quiet);
        }
    }

    static double interval(double checkpointSeconds) {
        if (!(checkpointSeconds >= 0)) {
            throw new BadInputException("--checkpoint-seconds must not be negative, but is " + checkpointSeconds);
        }
        return checkpointSeconds;
    }

    private static MeshFormat named(String extension) {
        return MeshFormat.forExtension(extension)
                .filter(MeshFormat::canWrite)
                .orElseThrow(() -> new BadInputException(
                        "--format: cannot write '" + extension + "'; the formats are " + Input.writableFormats()));
    }
}
