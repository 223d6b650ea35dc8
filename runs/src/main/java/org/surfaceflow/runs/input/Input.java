package org.surfaceflow.runs.input;

import static org.surfaceflow.runs.input.BadInputException.checking;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.io.MeshInspection;
import org.surfaceflow.simulation.Simulation;

/** A mesh file, or {@code shape:} and a built-in shape. */
public record Input(String text) {
    public static final String SHAPE = "shape:";

    /** The input, its natural reference surface, and what had to be repaired first. */
    public record Loaded(Surface surface, Surface reference, List<String> repairs) {
        public Simulation simulation() {
            return Simulation.of(surface).reference(reference);
        }
    }

    public Optional<Path> file() {
        return text.startsWith(SHAPE) ? Optional.empty() : Optional.of(checking(() -> Path.of(text)));
    }

    /** Returns the format that results take unless the user chooses one. */
    public MeshFormat format() {
        MeshFormat own = file().map(file -> reading(() -> MeshFormat.of(file))).orElse(MeshFormat.OBJ);
        return own.canWrite() ? own : MeshFormat.VTP;
    }

    public Loaded load(boolean fillHoles) {
        if (file().isEmpty()) {
            Shape shape = checking(() -> Shapes.parse(text.substring(SHAPE.length())));
            return checking(() -> new Loaded(shape.surface(), shape.reference(), List.of()));
        }
        MeshInspection mesh = inspect(fillHoles);
        Surface surface = checking(mesh::requireSurface);
        return new Loaded(surface, surface, mesh.repairs());
    }

    /** Reads and repairs the input's {@link #file}. */
    public MeshInspection inspect(boolean fillHoles) {
        Path file = file().orElseThrow();
        return reading(() -> fillHoles ? MeshFiles.inspectFillingHoles(file) : MeshFiles.inspect(file));
    }

    /** A file that cannot be read may be a shape without its prefix. */
    private <T> T reading(BadInputException.Attempt<T> work) {
        try {
            return work.get();
        } catch (IOException e) {
            throw Shapes.names().contains(text.split(",", 2)[0])
                    ? new BadInputException(e.getMessage() + "; for the built-in shape, write " + SHAPE + text)
                    : new BadInputException(e);
        }
    }
}
