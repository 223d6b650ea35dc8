package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.options.BoundaryOptions;
import org.surfaceflow.cli.options.OutputFiles;
import org.surfaceflow.cli.options.PinOption;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.runs.input.Repairs;
import org.surfaceflow.simulation.Remesher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Writes the repaired mesh in another format.")
final class ConvertCommand extends MeshCommand {
    @Parameters(index = "1", paramLabel = "OUTPUT", description = "The file to write; its extension names the format.")
    Path output = Path.of("");

    @Mixin
    final PinOption pins = new PinOption();

    @Mixin
    final OutputFiles outputs = new OutputFiles();

    @Option(names = "--remesh", description = "Makes well-shaped triangles; keeps shape, flat faces and volume.")
    boolean remesh;

    @Option(
            names = "--edge-length",
            paramLabel = "X",
            description = "With --remesh: the length of edges on flat parts.")
    private @Nullable Double edgeLength;

    @Option(names = "--max-vertices", paramLabel = "N", description = "With --remesh: the most vertices to write.")
    private @Nullable Integer maxVertices;

    @Option(names = "--vertices", paramLabel = "N", description = "With --remesh: how many vertices, within 5%%.")
    private @Nullable Integer vertices;

    @Mixin
    final BoundaryOptions boundary = new BoundaryOptions();

    @Override
    Repairs requested() {
        return pins.applyTo(super.requested().allowRims(boundary.allowsRims()));
    }

    @Override
    public Integer call() {
        Remesher remesher = remesher();
        outputs.requireFree(output, input);
        Input.Loaded loaded = new Input(input).load(requested());
        Consumer<String> tell = repair -> out().println("Repair: " + repair);
        loaded.repairs().forEach(tell);
        Surface surface = boundary.stand(loaded.surface(), tell);
        OutputFiles.prepare(output);
        Surface result = remesh ? remeshed(surface, remesher) : surface;
        checking(() -> MeshFiles.write(result, output)).forEach(warning -> out().println("Warning: " + warning));
        out().println("Wrote " + result.vertexCount() + " vertices and " + result.triangleCount() + " triangles to "
                + output);
        return ExitCode.SUCCESS;
    }

    private Remesher remesher() {
        require(
                remesh || (edgeLength == null && maxVertices == null),
                "--edge-length and --max-vertices need --remesh");
        require(remesh || vertices == null, "--vertices needs --remesh");
        require(
                vertices == null || (edgeLength == null && maxVertices == null),
                "--vertices cannot be combined with --edge-length or --max-vertices");
        Remesher remesher = set(Remesher.create(), "--vertices", vertices, Remesher::vertices);
        remesher = set(remesher, "--edge-length", edgeLength, Remesher::edgeLength);
        return set(remesher, "--max-vertices", maxVertices, Remesher::maxVertices)
                .onWarning(warning -> out().println("Warning: " + OptionHints.addTo(warning)));
    }

    private Surface remeshed(Surface surface, Remesher remesher) {
        Surface result = set(surface, "--remesh", remesher, (it, by) -> by.remesh(it));
        out().println(String.format(
                Locale.ROOT, "Remeshed: sigma_max from %.1f to %.1f", surface.sigmaMax(), result.sigmaMax()));
        return result;
    }
}
