package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.simulation.Remesher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Writes the repaired mesh in another format.")
final class ConvertCommand extends MeshCommand {
    @Parameters(index = "1", paramLabel = "OUTPUT", description = "The file to write; its extension names the format.")
    Path output = Path.of("");

    @Option(names = "--remesh", description = "Makes well-shaped triangles; keeps the shape, creases and volume.")
    boolean remesh;

    @Option(
            names = "--edge-length",
            paramLabel = "X",
            description = "With --remesh: the length of edges on flat parts.")
    private @Nullable Double edgeLength;

    @Option(names = "--max-vertices", paramLabel = "N", description = "With --remesh: the most vertices to write.")
    private @Nullable Integer maxVertices;

    @Override
    public Integer call() {
        Remesher remesher = remesher();
        // A mistyped extension should not have to wait for a large input.
        checking(() -> MeshFormat.of(output));
        Input source = new Input(input);
        Input.Loaded loaded = source.load(repairs.requested());
        if (Files.exists(output) && !source.isShape() && checking(() -> Files.isSameFile(Path.of(input), output))) {
            throw new BadInputException(
                    output + " is the input, whose colours and other data would be lost; choose another OUTPUT");
        }
        Surface surface = remesh ? remeshed(loaded.surface(), remesher) : loaded.surface();
        List<String> warnings = checking(() -> MeshFiles.write(surface, output));
        loaded.repairs().forEach(repair -> out().println("Repair: " + repair));
        warnings.forEach(warning -> out().println("Warning: " + warning));
        out().println("Wrote " + surface.vertexCount() + " vertices and " + surface.triangleCount() + " triangles to "
                + output);
        return ExitCode.SUCCESS;
    }

    private Remesher remesher() {
        require(
                remesh || (edgeLength == null && maxVertices == null),
                "--edge-length and --max-vertices need --remesh");
        Remesher remesher = set(Remesher.create(), "--edge-length", edgeLength, Remesher::edgeLength);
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
