package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.choose;
import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.options.OutputFiles;
import org.surfaceflow.cli.options.PinOption;
import org.surfaceflow.cli.options.RepairOptions;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.cli.terminal.ProgressLine;
import org.surfaceflow.cli.terminal.Streams;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.report.page.Json;
import org.surfaceflow.runs.folder.BatchFiles;
import org.surfaceflow.runs.folder.Shard;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.simulation.Smoother;
import org.surfaceflow.simulation.TopologyMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "smooth",
        customSynopsis = {
            "surfaceflow smooth INPUT OUTPUT [OPTION]...",
            "       surfaceflow smooth INPUT... --out DIR [OPTION]..."
        },
        description = "Smooths a mesh, and keeps each body with its volume, its handles and its thin parts.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  Take the steps out of a segmentation with voxels of 1 mm:",
            "    surfaceflow smooth mask.ply smooth.ply --length 4",
            "  Smooth many, and move no surface by more than half a voxel:",
            "    surfaceflow smooth masks/*.ply --out smooth --max-distance 0.5"
        })
final class SmoothCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "The input and the output, whose extension names the format; with --out, only inputs.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--length",
            paramLabel = "L",
            description = "The wavelength, in the mesh's units, of the ripples that fade to 1/e."
                    + " Default: five edges, measured across thick slices.")
    private @Nullable Double length;

    @Option(
            names = "--topology",
            paramLabel = "MODE",
            description =
                    "keep (default); simplify: small tunnels and handles go; free: thin parts break, and bodies merge.")
    String topology = "keep";

    @Option(
            names = "--max-distance",
            paramLabel = "D",
            description = "No point of either surface ends farther from the other.")
    private @Nullable Double maxDistance;

    @Mixin
    final RepairOptions repairs = new RepairOptions();

    @Mixin
    final PinOption pins = new PinOption();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for each input's result, and for a table.")
    private @Nullable Path folder;

    @Option(
            names = "--format",
            paramLabel = "EXT",
            description = "With --out: the results' format. Default: the input's.")
    private @Nullable String format;

    @Option(names = "--shard", paramLabel = "I/N", description = "With --out: only every N-th input, from the I-th.")
    private @Nullable String shard;

    @Mixin
    final OutputFiles outputs = new OutputFiles();

    @Option(names = "--json", description = "Prints the figures as one JSON object.")
    boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "The result is the same for any. Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();

    private Set<String> options = Set.of();

    @Override
    CommandLine parser(Streams target) {
        CommandLine parser = super.parser(target);
        options = parser.getCommandSpec().optionsMap().keySet();
        return parser;
    }

    @Override
    public Integer call() throws IOException {
        TopologyMode mode =
                set(TopologyMode.KEEP, "--topology", topology, (usual, word) -> choose(word, TopologyMode.values()));
        Smoother smoother = set(Smoother.create().topology(mode), "--length", length, Smoother::length);
        smoother = set(smoother, "--max-distance", maxDistance, Smoother::maxDistance);
        smoother = set(smoother, "--threads", threads, Smoother::threads);
        SmoothJob job = new SmoothJob(
                pins.applyTo(repairs.requested().allowRims(true).pinLids(mode != TopologyMode.FREE)),
                message -> OptionHints.addTo(message, options));
        return folder == null ? smoothOne(job, smoother) : smoothMany(job, smoother, folder);
    }

    private int smoothOne(SmoothJob job, Smoother smoother) {
        require(files.size() == 2, "give an INPUT and an OUTPUT, or else inputs and a folder for the results (--out)");
        require(format == null && shard == null, "--format and --shard need --out");
        Path output = BadInputException.checking(() -> Path.of(files.get(1)));
        outputs.requireFree(output, files.get(0));
        Figures figures;
        try (ProgressLine line = new ProgressLine(out())) {
            figures = job.run(
                    files.get(0),
                    output,
                    streams().terminal() && !json
                            ? smoother.onProgress((step, share) -> line.show(step, OptionalDouble.of(share)))
                            : smoother);
        } catch (IllegalStateException stopped) {
            streams().complain(job.wording().apply(String.valueOf(stopped.getMessage())));
            return ExitCode.STOPPED;
        }
        if (json) {
            out().print(Json.document(figures.fields()));
        } else {
            figures.print(out());
        }
        return ExitCode.SUCCESS;
    }

    private int smoothMany(SmoothJob job, Smoother smoother, Path into) throws IOException {
        Shard part = set(Shard.ALL, "--shard", shard, (all, text) -> Shard.parse(text));
        List<String> names = BatchFiles.folderNames(files);
        Map<String, Path> results = new LinkedHashMap<>();
        for (int k : part.among(files.size())) {
            MeshFormat chosen = set(formatOf(files.get(k)), "--format", format, (own, word) -> OutputFiles.named(word));
            results.put(files.get(k), into.resolve(names.get(k) + "." + chosen.extension()));
        }
        Path table = into.resolve(part.tableName());
        List<Path> written = new ArrayList<>(results.values());
        written.add(table);
        outputs.requireFree(written, files);
        OutputFiles.prepare(table);
        return new SmoothBatch(job, results, streams(), json).run(smoother, threads, table);
    }

    /** An input of no known format fails alone, when it is read. */
    private static MeshFormat formatOf(String input) {
        try {
            return new Input(input).isShape()
                    ? MeshFormat.OBJ
                    : BadInputException.checking(() -> MeshFormat.of(Path.of(input)));
        } catch (BadInputException unknown) {
            return MeshFormat.PLY;
        }
    }
}
