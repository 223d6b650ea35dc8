package org.surfaceflow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.io.MeshInspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Writes the repaired mesh in another format.")
final class ConvertCommand implements Runnable {
    private final PrintWriter out;

    @Parameters(index = "0", paramLabel = "INPUT", description = "A mesh file, or a built-in shape such as shape:box.")
    String input = "";

    @Parameters(index = "1", paramLabel = "OUTPUT", description = "The file to write; its extension names the format.")
    Path output = Path.of("");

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
        try {
            // A mistyped extension should not have to wait for a large input.
            MeshFormat.of(output);
            Optional<Path> file = source.file();
            if (file.isPresent()) {
                MeshInspection mesh = source.inspect(fillHoles.requested);
                requireAnotherFile(file.get());
                write(mesh.requireSurface(), mesh.repairs());
            } else {
                write(source.shape().surface(), List.of());
            }
        } catch (IOException e) {
            throw new BadInputException(e);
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
