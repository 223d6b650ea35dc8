package org.surfaceflow.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        sortOptions = false,
        separator = " ",
        customSynopsis = {
            "surfaceflow run INPUT... --flow NAME --out DIR",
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
    /** The options that change nothing in a result. */
    private static final Set<String> INCIDENTAL =
            Set.of("--out", "--quiet", "--force", "--threads", "--shard", "--checkpoint-seconds");

    private final Streams streams;

    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description =
                    "A mesh file, or a built-in shape such as shape:box (see below). Several get a folder each in DIR.")
    List<String> inputs = new ArrayList<>();

    @Spec
    @Nullable
    CommandSpec spec;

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

    @Option(names = "--shard", paramLabel = "I/N", description = "Run only every N-th input, from the I-th.")
    @Nullable
    String shard;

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
        RunTemplate template = template();
        int threads = numerics.threadCount();
        if (inputs.size() > 1 || shard != null) {
            requireSoundOptions(template);
            return new Batch(template, out, threads, force, streams, quiet)
                    .run(inputs, shard == null ? Shard.ALL : Shard.parse(shard));
        }
        RunJob job = template.job(new Input(inputs.get(0)), out, force, threads, streams::warn);
        if (!quiet) {
            job.origin().repairs().forEach(repair -> streams.out().println("Repaired: " + repair));
        }
        try (StopSignal signal = StopSignal.listen()) {
            return ClosingLine.print(job.begin(streams.progress(quiet), signal), job.folder(), streams, quiet);
        }
    }

    private RunTemplate template() {
        End end = endOptions.end();
        if (frames != null && frames < 0) {
            throw new BadInputException("--frames must not be negative, but is " + frames);
        }
        List<String> request = new ArrayList<>();
        for (OptionSpec option :
                Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptionsSet()) {
            if (!INCIDENTAL.contains(option.longestName())) {
                request.add(option.longestName() + option.originalStringValues());
            }
        }
        Collections.sort(request);
        Plugins known = plugins.load();
        return new RunTemplate(
                simulation -> numerics.applyTo(flow.applyTo(simulation)),
                end,
                known,
                plugins.folders,
                numerics.referenceFile(),
                Optional.ofNullable(format).map(RunCommand::named),
                fillHoles.requested,
                frames == null ? -1 : frames,
                interval(checkpointSeconds),
                new Request(request.toString(), dependencies(known)));
    }

    /** Returns the files, other than the input, whose content decides the result. */
    private List<Path> dependencies(Plugins known) {
        List<Path> files = new ArrayList<>(numerics.referenceFile().stream().toList());
        files.addAll(PluginOption.jarsOf(known.flow(flow.name)));
        files.addAll(
                PluginOption.jarsOf(numerics.solver == null ? known.defaultSolver() : known.solver(numerics.solver)));
        return files;
    }

    /** Tries the options on a stand-in, so that a mistake in them is reported once and not for every input. */
    private void requireSoundOptions(RunTemplate template) {
        String standIn = template.reference().map(Path::toString).orElse("shape:sphere,vertices=42");
        Surface surface = new Input(standIn).load(false).surface();
        // Whether an edge length fits the heap depends on each input, so the stand-in takes a size that suits it.
        Double edge = numerics.edgeLength;
        double scale = edge != null && edge > 0 && edge < surface.size() ? edge / surface.size() : 1;
        try {
            Simulation simulation =
                    Simulation.of(surface.map(point -> point.times(scale))).plugins(template.plugins());
            template.settings().apply(simulation).start(template.end()).close();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(e);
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
