package org.surfaceflow.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFileException;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.io.MeshInspection;
import org.surfaceflow.simulation.Simulation;

/** An INPUT argument: a mesh file, or {@code shape:} and a built-in shape. */
record Input(String text) {
    private static final String SHAPE = "shape:";

    Optional<Path> file() {
        try {
            return text.startsWith(SHAPE) ? Optional.empty() : Optional.of(Path.of(text));
        } catch (InvalidPathException e) {
            throw new BadInputException(e);
        }
    }

    /** Returns the format that results take unless the user chooses one. */
    MeshFormat format() {
        Optional<Path> file = file();
        try {
            MeshFormat own = file.isPresent() ? MeshFormat.of(file.get()) : MeshFormat.OBJ;
            return own.canWrite() ? own : MeshFormat.VTP;
        } catch (MeshFileException e) {
            throw refusal(e);
        }
    }

    /** The input, its natural reference surface, and what had to be repaired first. */
    record Loaded(Surface surface, Surface reference, List<String> repairs) {
        Simulation simulation() {
            return Simulation.of(surface).reference(reference);
        }
    }

    Loaded load(boolean fillHoles) {
        try {
            if (file().isEmpty()) {
                Shape shape = shape();
                return new Loaded(shape.surface(), shape.reference(), List.of());
            }
            MeshInspection mesh = inspect(fillHoles);
            Surface surface = mesh.requireSurface();
            return new Loaded(surface, surface, mesh.repairs());
        } catch (MeshFileException | IllegalArgumentException e) {
            throw refusal(e);
        }
    }

    /** Builds the shape that an input without a {@link #file} names. */
    Shape shape() {
        try {
            return Shapes.parse(text.substring(SHAPE.length()));
        } catch (IllegalArgumentException e) {
            throw refusal(e);
        }
    }

    /** Reads and repairs the input's {@link #file}. */
    MeshInspection inspect(boolean fillHoles) {
        Path file = file().orElseThrow();
        try {
            return fillHoles ? MeshFiles.inspectFillingHoles(file) : MeshFiles.inspect(file);
        } catch (MeshFileException e) {
            throw refusal(e);
        }
    }

    private BadInputException refusal(Exception cause) {
        return Shapes.names().contains(text.split(",", 2)[0])
                ? new BadInputException(cause.getMessage() + "; for the built-in shape, write " + SHAPE + text)
                : new BadInputException(cause);
    }

    static String formats() {
        return Arrays.stream(MeshFormat.values()).map(MeshFormat::extension).collect(Collectors.joining(", "));
    }

    static String help() {
        return "\nMesh formats: " + formats() + "\n\nShapes, as in shape:box,size=8x1x1,edge=0.1:\n"
                + String.join("\n", Shapes.help()).indent(2);
    }

    static String writableFormats() {
        return Arrays.stream(MeshFormat.values())
                .filter(MeshFormat::canWrite)
                .map(MeshFormat::extension)
                .collect(Collectors.joining(", "));
    }
}
