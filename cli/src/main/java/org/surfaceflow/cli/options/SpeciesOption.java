package org.surfaceflow.cli.options;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Species;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.runs.Recipe;
import org.surfaceflow.runs.input.SpeciesFormulas;
import picocli.CommandLine.Option;

/** The option that says where a flow's species start. */
public final class SpeciesOption {
    @Option(
            names = "--species",
            paramLabel = "NAME=FORMULA",
            description = "Where a species of the flow starts, in x, y, z and the input's fields, as in"
                    + " 'c=1+0.5*tanh(z)'; may be repeated.")
    List<String> species = new ArrayList<>();

    public SpeciesFormulas given() {
        SpeciesFormulas given = SpeciesFormulas.NONE;
        for (String text : species) {
            String[] pair = text.split("=", 2);
            require(pair.length == 2 && !pair[0].isBlank(), "--species takes NAME=FORMULA, not '" + text + "'");
            given = set(given, "--species", pair[1].strip(), (it, formula) -> it.with(pair[0].strip(), formula));
        }
        return given;
    }

    public Recipe applyTo(Recipe recipe) {
        for (Map.Entry<String, String> formula : given().byName().entrySet()) {
            recipe = recipe.species(formula.getKey(), formula.getValue());
        }
        return recipe;
    }

    /** Returns the names of a flow's species without a run; none if the flow cannot be made, which a run will report. */
    public static List<String> carriedBy(FlowProvider flow, Map<String, String> parameters, Surface input) {
        try {
            Arguments arguments = Arguments.of(flow.parameters(), parameters).startingFrom(() -> input);
            return flow.create(arguments).species().stream().map(Species::name).toList();
        } catch (RuntimeException | LinkageError | AssertionError refusal) {
            return List.of();
        }
    }
}
