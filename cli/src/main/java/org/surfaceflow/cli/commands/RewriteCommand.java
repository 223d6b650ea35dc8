package org.surfaceflow.cli.commands;

import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.surfaceflow.cli.options.PinOption;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.runs.input.Input;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads one mesh and writes another. */
abstract class RewriteCommand extends MeshCommand {
    @Parameters(index = "1", paramLabel = "OUTPUT", description = "The file to write; its extension names the format.")
    Path output = Path.of("");

    @Mixin
    final PinOption pins = new PinOption();

    /** Reads the input. A mistake in the output's name should not have to wait for the work, so it is refused first. */
    Input.Loaded read() {
        MeshFormat format = checking(() -> MeshFormat.of(output));
        require(format.canWrite(), output + ": " + format.extension() + " files can be read, but not written");
        Path folder = output.toAbsolutePath().getParent();
        require(folder == null || Files.isDirectory(folder), output + ": its folder does not exist");
        Input source = new Input(input);
        Input.Loaded loaded = source.load(requested());
        require(
                source.isShape() || !Files.exists(output) || !checking(() -> Files.isSameFile(Path.of(input), output)),
                output + " is the input, which would be lost; choose another OUTPUT");
        loaded.repairs().forEach(repair -> out().println("Repair: " + repair));
        return loaded;
    }

    void write(Surface surface) {
        List<String> warnings = checking(() -> MeshFiles.write(surface, output));
        warnings.forEach(warning -> out().println("Warning: " + warning));
        out().println("Wrote " + surface.vertexCount() + " vertices and " + surface.triangleCount() + " triangles to "
                + output);
    }
}
