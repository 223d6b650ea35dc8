package org.surfaceflow.cli.options;

import static org.surfaceflow.cli.options.OptionValues.set;

import org.jspecify.annotations.Nullable;
import org.surfaceflow.runs.Recipe;
import org.surfaceflow.runs.input.Repairs;
import picocli.CommandLine.Option;

/** The options of each command that reads a mesh. */
public final class RepairOptions {
    @Option(names = "--fill-holes", description = "Closes flat cuts and small holes in the input with new triangles.")
    boolean fillHoles;

    @Option(
            names = "--drop-smaller-than",
            paramLabel = "V",
            description = "Leaves out the input's bodies and cavities of less volume.")
    private @Nullable Double leastVolume;

    @Option(names = "--unite", description = "Starts from the union of bodies that overlap or cross themselves.")
    boolean unite;

    public Repairs requested() {
        return set(
                Repairs.NONE.fillHoles(fillHoles).unite(unite),
                "--drop-smaller-than",
                leastVolume,
                Repairs::dropSmallerThan);
    }

    public Recipe applyTo(Recipe recipe) {
        Repairs repairs = requested();
        return recipe.fillHoles(repairs.fillHoles())
                .dropSmallerThan(repairs.leastVolume())
                .unite(unite);
    }
}
