package org.surfaceflow.runs;

import static org.surfaceflow.runs.folder.BatchFiles.checksum;
import static org.surfaceflow.runs.input.BadInputException.checking;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshReader;
import org.surfaceflow.runs.input.Input;
import org.surfaceflow.runs.input.PinChoice;
import org.surfaceflow.runs.input.Repairs;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;

/**
 * All that decides a result besides the input. Immutable. With an input it gives a fingerprint, by which a {@link
 * Batch} knows that a folder holds this very run.
 *
 * <pre>{@code
 * Recipe recipe = Recipe.of(simulation -> simulation.flow(name).accuracy(1e-4), End.scaledTime(1e-3));
 * }</pre>
 */
public final class Recipe {
    private final UnaryOperator<Simulation> settings;
    private final @Nullable String description;
    final End end;
    final Repairs repairs;
    final @Nullable Path reference;
    /** The reference and the plugins' jars. */
    final List<Path> files;
    /** What the files add to a fingerprint. It is taken once: a jar that changes later has no part in the runs. */
    private final String suffix;

    private Recipe(
            UnaryOperator<Simulation> settings,
            @Nullable String description,
            End end,
            Repairs repairs,
            @Nullable Path reference,
            List<Path> files,
            String suffix) {
        this.settings = settings;
        this.description = description;
        this.end = end;
        this.repairs = repairs;
        this.reference = reference;
        this.files = files;
        this.suffix = suffix;
    }

    /** Returns the recipe that applies these settings, with the flow among them, to each input's simulation. */
    public static Recipe of(UnaryOperator<Simulation> settings, End end) {
        return new Recipe(settings, null, end, Repairs.NONE, null, List.of(), "");
    }

    /** Sets whether an input's flat cuts and small holes are closed. By default an open mesh is refused. */
    public Recipe fillHoles(boolean fill) {
        return new Recipe(settings, description, end, repairs.fillHoles(fill), reference, files, suffix);
    }

    /**
     * Leaves out an input's bodies and cavities that enclose less than a volume. By default it is 0, and all stay.
     *
     * @throws IllegalArgumentException if the volume is negative or not finite
     */
    public Recipe dropSmallerThan(double volume) {
        return new Recipe(settings, description, end, repairs.dropSmallerThan(volume), reference, files, suffix);
    }

    /** Sets whether a run starts from the {@linkplain org.surfaceflow.simulation.Remesher#unite union} of its input. */
    public Recipe unite(boolean unite) {
        return new Recipe(settings, description, end, repairs.unite(unite), reference, files, suffix);
    }

    /**
     * Sets whether an input's file may be open. Its simulation then needs a {@linkplain Simulation#boundary boundary}.
     */
    public Recipe allowRims(boolean allow) {
        return new Recipe(settings, description, end, repairs.allowRims(allow), reference, files, suffix);
    }

    /**
     * Pins the vertices that a text file lists, counted from 0 in each input's own order. The file joins the
     * fingerprint.
     */
    public Recipe pin(Path list) throws IOException {
        return new Recipe(settings, description, end, repairs.pin(PinChoice.listedIn(list)), reference, files, suffix)
                .dependingOn(List.of(list));
    }

    /** Pins the vertices at which a field of each input, a PLY, VTK or Gmsh file, is not zero. */
    public Recipe pinField(String name) {
        return new Recipe(
                settings, description, end, repairs.pin(new PinChoice(List.of(), name)), reference, files, suffix);
    }

    /**
     * Starts a species of the flow from a formula in x, y, z and the input's scalar fields on vertices, such as {@code
     * 1+0.5*tanh(z)}. A run refuses a name that its flow does not carry.
     *
     * @throws IllegalArgumentException if the formula's syntax is wrong, or the species has one already
     */
    public Recipe species(String name, String formula) {
        Repairs more = repairs.species(repairs.species().with(name, formula));
        return new Recipe(settings, description, end, more, reference, files, suffix);
    }

    /** Reads the {@linkplain Simulation#reference reference surface} from a file, which joins the fingerprint. */
    public Recipe reference(Path file) throws IOException {
        Surface surface = MeshReader.create().allowRims(true).inspect(file).requireSurface();
        UnaryOperator<Simulation> more = it -> settings.apply(it).reference(surface);
        return new Recipe(more, description, end, repairs, file, files, suffix).dependingOn(List.of(file));
    }

    /** Adds the present content of other files that decide the result, such as a plugin's jars, to the fingerprint. */
    public Recipe dependingOn(List<Path> others) {
        List<Path> all = new ArrayList<>(files);
        all.addAll(others);
        String sum = others.isEmpty() ? suffix : "-" + checksum("", all);
        return new Recipe(settings, description, end, repairs, reference, all, sum);
    }

    /**
     * Lets a text stand for the settings, the repairs, the species' formulas and the end in the fingerprint; it must
     * change whenever they do. Without one, a batch starts each input's simulation to learn them, even if its run is done.
     */
    public Recipe describedAs(String text) {
        return new Recipe(settings, text, end, repairs, reference, files, suffix);
    }

    Simulation applyTo(Input.Loaded input) {
        return checking(() -> settings.apply(input.simulation()));
    }

    String fingerprint(Input input, Supplier<Simulation> simulation) {
        String text = description == null ? describe(simulation.get()) : description;
        return checksum(input.isShape() ? text + input.text() : text, input.files()) + suffix;
    }

    private String describe(Simulation simulation) {
        try (Run run = checking(() -> simulation.start(end))) {
            Result start = run.result();
            return List.of(start.flow(), start.parameters(), start.solver(), start.settings(), repairs.description())
                    .toString();
        }
    }
}
