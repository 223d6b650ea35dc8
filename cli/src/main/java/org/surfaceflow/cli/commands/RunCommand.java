package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.options.AdaptiveOptions;
import org.surfaceflow.cli.options.BoundaryOptions;
import org.surfaceflow.cli.options.EndOptions;
import org.surfaceflow.cli.options.FlowOptions;
import org.surfaceflow.cli.options.OutputFiles;
import org.surfaceflow.cli.options.PinOption;
import org.surfaceflow.cli.options.PluginOption;
import org.surfaceflow.cli.options.RepairOptions;
import org.surfaceflow.cli.options.SpeciesOption;
import org.surfaceflow.cli.options.SweepOption;
import org.surfaceflow.cli.terminal.RunDisplay;
import org.surfaceflow.cli.terminal.Streams;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.runs.Batch;
import org.surfaceflow.runs.Recipe;
import org.surfaceflow.runs.RunFolder;
import org.surfaceflow.runs.Sweep;
import org.surfaceflow.runs.folder.BatchFiles;
import org.surfaceflow.runs.folder.Shard;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Plugins;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

@Command(
        name = "run",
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
            "  Let an island on a substrate break up into drops:",
            "    surfaceflow run shape:island --flow surface-diffusion --boundary wall \\",
            "        --contact-angle 135 --time 4 --out out/island",
            "  Chart a drop at rest against its contact angle, with and without weight:",
            "    surfaceflow run shape:island,size=1x1x1 --flow capillary --boundary wall \\",
            "        --sweep contact-angle=60,90,120 --sweep gravity=0,4 --until-equilibrium --out out/drops",
            "  Take the published scheme's fixed steps:",
            "    surfaceflow run shape:ellipsoid --flow vpmcf --time 0.4 --steps 20 --alpha 1 \\",
            "        --damping 0 --energy enforce --out out/paper",
            "",
            "Exit codes: 0 done; 2 bad usage or input; 3 stopped early, with the last good surface kept."
        })
final class RunCommand extends Subcommand {
    /** The options that change nothing in a result. */
    private static final Set<String> INCIDENTAL =
            Set.of("--out", "--quiet", "--force", "--threads", "--shard", "--checkpoint-seconds", "--sweep");

    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description =
                    "A mesh file, or a built-in shape such as shape:box (see below). Several get a folder each in DIR.")
    List<String> inputs = new ArrayList<>();

    @Mixin
    final FlowOptions flow = new FlowOptions();

    @Mixin
    final SpeciesOption species = new SpeciesOption();

    @Mixin
    final SweepOption sweeps = new SweepOption();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the results.")
    Path out = Path.of("");

    @Option(
            names = "--format",
            paramLabel = "EXT",
            description =
                    "The final mesh's format. Default: the input's, or obj for a shape; vtp if that would lose species.")
    private @Nullable String format;

    @Mixin
    final RepairOptions repairs = new RepairOptions();

    @Mixin
    final BoundaryOptions boundary = new BoundaryOptions();

    @Mixin
    final PinOption pins = new PinOption();

    @Option(
            names = "--frames",
            paramLabel = "N",
            description =
                    "About how many frames to keep, spread by the change of shape. Default: 50, or fewer for a very large mesh.")
    private @Nullable Integer frames;

    @Option(
            names = "--frame-times",
            paramLabel = "T",
            split = ",",
            description = "Keep frames at exactly these times, and at the start and the end.")
    private double @Nullable [] frameTimes;

    @Option(names = "--frame-every", paramLabel = "DT", description = "The same, for every multiple of DT.")
    private @Nullable Double frameEvery;

    @Option(names = "--checkpoint-seconds", paramLabel = "S", description = "How often to save the run. Default: 60.")
    private @Nullable Double checkpointSeconds;

    @Option(names = "--shard", paramLabel = "I/N", description = "Take only every N-th run of a batch, from the I-th.")
    private @Nullable String shard;

    @Option(names = "--force", description = "Replace an earlier run in DIR. Other files stay.")
    boolean force;

    @Option(names = "--quiet", description = "Print nothing unless something goes wrong.")
    boolean quiet;

    @Mixin
    final PluginOption plugins = new PluginOption();

    @ArgGroup(validate = false, heading = "%nThe end (give one):%n")
    EndOptions endOptions = new EndOptions();

    @ArgGroup(validate = false, heading = "%nNumerics (the defaults need no tuning):%n")
    AdaptiveOptions numerics = new AdaptiveOptions();

    private @Nullable CommandLine parser;

    @Override
    CommandLine parser(Streams target) {
        parser = super.parser(target);
        parser.getHelpSectionMap()
                .put(
                        "exitCodeList",
                        unused -> "\nMesh formats: " + OutputFiles.extensions()
                                + "\n\nShapes, as in shape:box,size=8x1x1,edge=0.1:\n"
                                + String.join("\n", Shapes.help()).indent(2));
        return parser;
    }

    @Override
    public Integer call() throws IOException {
        if (sweeps.isGiven()) {
            return sweep();
        }
        End end = endOptions.end();
        Plugins known = plugins.load();
        RunFolder folder = folder().plugins(known, plugins.folders);
        Recipe recipe = recipe(end, known);
        if (inputs.size() == 1 && shard == null) {
            return new RunDisplay(streams(), quiet).showRun(folder, it -> it.run(recipe, inputs.get(0)));
        }
        requireSoundOptions(end, known);
        return batch(folder, it -> Batch.of(recipe, it));
    }

    private int batch(RunFolder folder, Function<RunFolder, Batch> batchIn) throws IOException {
        return new RunDisplay(streams(), quiet)
                .showBatch(folder, it -> set(batchIn.apply(it), "--shard", shard, RunCommand::sharded), inputs);
    }

    private int sweep() throws IOException {
        Plugins known = plugins.load();
        SweepOption.Keys keys = SweepOption.Keys.of(known.flow(flow.name), parsed(), INCIDENTAL);
        Sweep sweep = sweeps.sweep(keys, parsed(), flow.parameters, inputs);
        Function<Map<String, String>, Recipe> recipes = combination -> {
            try {
                return recipeWith(keys.arguments(combination), known);
            } catch (IllegalArgumentException | ParameterException refusal) {
                throw new BadInputException("with " + BatchFiles.label(combination) + ": " + refusal.getMessage());
            }
        };
        return batch(folder().plugins(known, plugins.folders), it -> Batch.of(sweep, recipes, it));
    }

    /** Reads this command again with more options, so that a swept value means just what it would mean there. */
    private Recipe recipeWith(List<String> more, Plugins known) {
        List<String> given = parsed().originalArgs();
        // The command's own name comes first.
        String[] arguments = Stream.concat(more.stream(), given.stream().skip(given.indexOf("run") + 1))
                .toArray(String[]::new);
        RunCommand one = new RunCommand();
        one.parser(streams()).setExpandAtFiles(false).parseArgs(arguments);
        End end = one.endOptions.end();
        one.requireSoundOptions(end, known);
        return one.recipe(end, known);
    }

    private ParseResult parsed() {
        return Objects.requireNonNull(parser).getParseResult();
    }

    private RunFolder folder() {
        require(
                frames == null || frames == 0 || (frameTimes == null && frameEvery == null),
                "--frames spreads the frames itself, so it does not go with --frame-times or --frame-every");
        RunFolder folder = RunFolder.at(out).replace(force);
        folder = set(folder, "--format", format, (it, extension) -> it.format(OutputFiles.named(extension)));
        folder = set(folder, "--frames", frames, RunFolder::frames);
        folder = set(folder, "--checkpoint-seconds", checkpointSeconds, RunFolder::checkpointSeconds);
        return set(folder, "--threads", numerics.threads, RunFolder::threads);
    }

    private Recipe recipe(End end, Plugins known) {
        Recipe recipe = pins.applyTo(
                        repairs.applyTo(Recipe.of(this::configure, end)).allowRims(boundary.allowsRims()))
                .describedAs(description());
        recipe = species.applyTo(recipe);
        List<Path> jars = new ArrayList<>(PluginOption.jarsOf(known.flow(flow.name)));
        jars.addAll(
                PluginOption.jarsOf(numerics.solver == null ? known.defaultSolver() : known.solver(numerics.solver)));
        return set(recipe, "--reference", numerics.reference, Recipe::reference).dependingOn(jars);
    }

    private Simulation configure(Simulation simulation) {
        Simulation framed = set(simulation, "--frame-times", frameTimes, Simulation::frameTimes);
        framed = set(framed, "--frame-every", frameEvery, Simulation::frameEvery);
        return numerics.applyTo(boundary.applyTo(flow.applyTo(framed)));
    }

    /** Returns the options as text. The fingerprints of stored runs were taken from it, so its form must stay. */
    private String description() {
        Set<String> given = new TreeSet<>();
        for (OptionSpec option : parsed().matchedOptionsSet()) {
            if (!INCIDENTAL.contains(option.longestName())) {
                given.add(option.longestName() + option.originalStringValues());
            }
        }
        return given.toString();
    }

    /** Tries the options on a small sphere, so that a mistake in them is reported once and not for every input. */
    private void requireSoundOptions(End end, Plugins known) {
        Surface sphere = Shapes.parse("sphere,vertices=42").surface();
        // Whether an edge length fits the heap depends on each input, so the sphere takes a size that suits it.
        Double edge = numerics.edgeLength;
        double scale = edge != null && edge > 0 && edge < sphere.size() ? edge / sphere.size() : 1;
        Surface input = coated(sphere.map(point -> point.times(scale)), known);
        Simulation trial = checking(() -> configure(Simulation.of(input).plugins(known)));
        boolean onWall = boundary.mode() == BoundaryMode.WALL;
        try (Run run = checking(() -> (onWall ? trial.wall(new Vector3(0, 0, 1), -2) : trial).start(end))) {
            species.given().requireCarried(run.result());
        }
    }

    /** Whether a species has something to start from depends on each input too, so the sphere gets some of each. */
    private Surface coated(Surface sphere, Plugins known) {
        double[] some = new double[sphere.vertexCount()];
        Arrays.fill(some, 0.5);
        return sphere.withFields(
                SpeciesOption.carriedBy(known.flow(flow.name), flow.parameters.given(), sphere).stream()
                        .map(name -> SurfaceField.of(name, SurfaceField.Place.VERTEX, some))
                        .toList());
    }

    private static Batch sharded(Batch batch, String text) {
        Shard part = Shard.parse(text);
        return batch.shard(part.number(), part.count());
    }
}
