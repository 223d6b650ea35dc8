package org.surfaceflow.runs;

import static org.surfaceflow.runs.input.BadInputException.checking;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.runs.batch.Fingerprints;
import org.surfaceflow.runs.input.Input;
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
    private record Reference(Path file, Surface surface) {}

    private final UnaryOperator<Simulation> settings;
    private final End end;
    private final boolean fillHoles;
    private final @Nullable Reference reference;
    private final @Nullable String description;
    private final Fingerprints fingerprints;

    private Recipe(
            UnaryOperator<Simulation> settings,
            End end,
            boolean fillHoles,
            @Nullable Reference reference,
            @Nullable String description,
            Fingerprints fingerprints) {
        this.settings = settings;
        this.end = end;
        this.fillHoles = fillHoles;
        this.reference = reference;
        this.description = description;
        this.fingerprints = fingerprints;
    }

    /** Returns the recipe that applies these settings, with the flow among them, to each input's simulation. */
    public static Recipe of(UnaryOperator<Simulation> settings, End end) {
        return new Recipe(settings, end, false, null, null, Fingerprints.WITHOUT_FILES);
    }

    /** Sets whether an input's small holes are closed. By default an open mesh is refused. */
    public Recipe fillHoles(boolean fill) {
        return new Recipe(settings, end, fill, reference, description, fingerprints);
    }

    /** Reads the {@linkplain Simulation#reference reference surface} from a file, which joins the fingerprint. */
    public Recipe reference(Path file) throws IOException {
        Reference read = new Reference(file, MeshFiles.read(file));
        return new Recipe(settings, end, fillHoles, read, description, fingerprints.with(List.of(file)));
    }

    /** Adds the present content of other files that decide the result, such as a plugin's jars, to the fingerprint. */
    public Recipe dependingOn(List<Path> others) throws IOException {
        return new Recipe(settings, end, fillHoles, reference, description, fingerprints.with(others));
    }

    /**
     * Lets a text stand for the settings and the end in the fingerprint; it must change whenever they do. Without one,
     * a batch starts each input's simulation to learn them, even if its run is done.
     */
    public Recipe describedAs(String text) {
        return new Recipe(settings, end, fillHoles, reference, text, fingerprints);
    }

    End end() {
        return end;
    }

    Fingerprints fingerprints() {
        return fingerprints;
    }

    Optional<Path> referenceFile() {
        return Optional.ofNullable(reference).map(Reference::file);
    }

    Input.Loaded load(Input input) {
        return input.load(fillHoles);
    }

    Simulation applyTo(Input.Loaded input) {
        return checking(() -> settings.apply(
                reference == null ? input.simulation() : input.simulation().reference(reference.surface())));
    }

    String fingerprint(Input input, Supplier<Simulation> simulation) {
        return fingerprints.of(description == null ? describe(simulation.get()) : description, input);
    }

    private String describe(Simulation simulation) {
        try (Run run = checking(() -> simulation.start(end))) {
            Result start = run.result();
            return List.of(start.flow(), start.parameters(), start.solver(), start.settings(), fillHoles)
                    .toString();
        }
    }
}
