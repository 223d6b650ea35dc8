package org.surfaceflow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.io.MeshInspection;
import org.surfaceflow.simulation.Remesher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Writes the repaired mesh in another format.")
final class ConvertCommand implements Runnable {
    private final PrintWriter out;

    @Parameters(index = "0", paramLabel = "INPUT", description = "A mesh file, or a built-in shape such as shape:box.")
    String input = "";

    @Parameters(index = "1", paramLabel = "OUTPUT", description = "The file to write; its extension names the format.")
    Path output = Path.of("");

    @Option(names = "--remesh", description = "Makes well-shaped triangles; keeps the shape, creases and volume.")
    boolean remesh;

    @Option(
            names = "--edge-length",
            paramLabel = "X",
            description = "With --remesh: the length of edges on flat parts.")
    @Nullable
    Double edgeLength;

    @Option(names = "--max-vertices", paramLabel = "N", description = "With --remesh: the most vertices to write.")
    @Nullable
    Integer maxVertices;

    @Mixin
    final FillHolesOption fillHoles = new FillHolesOption();

    @Mixin
    final HelpOption help = new HelpOption();

    ConvertCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void run() {
        Input source = new Input(input);
        Remesher remesher = remesher();
        try {
            // A mistyped extension should not have to wait for a large input.
            MeshFormat.of(output);
            Optional<Path> file = source.file();
            if (file.isPresent()) {
                MeshInspection mesh = source.inspect(fillHoles.requested);
                requireAnotherFile(file.get());
                write(remeshed(mesh.requireSurface(), remesher), mesh.repairs());
            } else {
                write(remeshed(source.shape().surface(), remesher), List.of());
            }
        } catch (IOException e) {
            throw new BadInputException(e);
        }
    }

    private Remesher remesher() {
        if (!remesh && (edgeLength != null || maxVertices != null)) {
            throw new BadInputException("--edge-length and --max-vertices need --remesh");
        }
        try {
            Remesher remesher =
                    edgeLength == null ? Remesher.create() : Remesher.create().edgeLength(edgeLength);
            return maxVertices == null ? remesher : remesher.maxVertices(maxVertices);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(e);
        }
    }

    private Surface remeshed(Surface surface, Remesher remesher) {
        if (!remesh) {
            return surface;
        }
        try {
            Surface result = remesher.onWarning(warning -> out.println("Warning: " + OptionHints.addTo(warning)))
                    .remesh(surface);
            out.println(String.format(
                    Locale.ROOT, "Remeshed: sigma_max from %.1f to %.1f", surface.sigmaMax(), result.sigmaMax()));
            return result;
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--remesh", e);
        }
    }

    private void requireAnotherFile(Path file) throws IOException {
        if (Files.exists(output) && Files.isSameFile(file, output)) {
            throw new BadInputException(
                    output + " is the input, whose colours and other data would be lost; choose another OUTPUT");
        }
    }

    private void write(Surface surface, List<String> repairs) throws IOException {
        List<String> warnings = MeshFiles.write(surface, output);
        repairs.forEach(repair -> out.println("Repair: " + repair));
        warnings.forEach(warning -> out.println("Warning: " + warning));
        out.println("Wrote " + surface.vertexCount() + " vertices and " + surface.triangleCount() + " triangles to "
                + output);
    }
}
