package org.surfaceflow.runs.input;

import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFormat;
import org.surfaceflow.io.MeshInspection;
import org.surfaceflow.simulation.Remesher;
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

    public boolean isShape() {
        return text.startsWith(SHAPE);
    }

    /** Returns the one file, or none for a shape. */
    public List<Path> files() {
        return isShape() ? List.of() : List.of(checking(() -> Path.of(text)));
    }

    /** Returns the format that a run's last surface takes unless the user chooses one. VTK's is that of the frames. */
    public MeshFormat format() {
        MeshFormat own = isShape() ? MeshFormat.OBJ : reading(() -> MeshFormat.of(files().get(0)));
        return own == MeshFormat.VTK || own == MeshFormat.VTU ? MeshFormat.VTP : own;
    }

    public Loaded load(Repairs requested) {
        Loaded loaded = requested.unites() ? united(read(requested)) : read(requested);
        return new Loaded(requested.species().applyTo(loaded.surface), loaded.reference, loaded.repairs);
    }

    @SuppressWarnings("ReferenceEquality") // the very surface comes back if nothing overlaps
    private static Loaded united(Loaded input) {
        List<String> repairs = new ArrayList<>(input.repairs);
        Surface union = checking(() -> Remesher.create().onWarning(repairs::add).unite(input.surface));
        if (union == input.surface) {
            return input;
        }
        repairs.add(String.format(
                Locale.ROOT,
                "united what overlaps: the components went from %d to %d, and the volume from %.9g to %.9g",
                input.surface.connectivity().componentCount(),
                union.connectivity().componentCount(),
                input.surface.volume(),
                union.volume()));
        return new Loaded(union, union, repairs);
    }

    private Loaded read(Repairs requested) {
        if (isShape()) {
            Shape shape = checking(() -> Shapes.parse(text.substring(SHAPE.length())));
            Loaded loaded = new Loaded(requested.pins().applyTo(shape.surface()), shape.reference(), List.of());
            require(
                    requested.allowsRims() || loaded.surface.connectivity().isClosed(),
                    text + " is open; " + Advice.PIN_RIMS + ", or " + Advice.SLIDE_ON_WALL);
            // Each built-in shape is a single body.
            double volume = loaded.surface.volume();
            require(
                    volume >= requested.leastVolume(),
                    "no body would be left: " + text + " encloses " + volume + ", which is less than "
                            + requested.leastVolume() + "; " + Advice.DROP_LESS);
            return loaded;
        }
        MeshInspection mesh = inspect(requested);
        Surface surface = checking(mesh::requireSurface);
        return new Loaded(surface, surface, mesh.repairs());
    }

    /** Reads and repairs the input's file. */
    public MeshInspection inspect(Repairs requested) {
        Path file = files().get(0);
        return reading(() -> requested.inspect(file));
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
