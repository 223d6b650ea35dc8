package org.surfaceflow.runs.input;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.simulation.Result;

/** Where the user has species start: a {@link Formula} for each, by its name. */
public record SpeciesFormulas(Map<String, String> byName) {
    public static final SpeciesFormulas NONE = new SpeciesFormulas(Map.of());

    private static final List<String> AXES = List.of("x", "y", "z");

    /** Adds a formula, whose syntax is checked now. Its names depend on the input. */
    public SpeciesFormulas with(String name, String formula) {
        Map<String, String> all = new TreeMap<>(byName);
        require(all.put(name, formula) == null, "the species '" + name + "' is given twice");
        try {
            Formula.check(formula);
        } catch (BadInputException fault) {
            throw refusal(name, formula, fault);
        }
        return new SpeciesFormulas(Collections.unmodifiableMap(all));
    }

    /** Gives the input a field for each. All read the input as it came, so their order does not matter. */
    Surface applyTo(Surface input) {
        Surface coated = input;
        for (Map.Entry<String, String> species : byName.entrySet()) {
            try {
                coated = coated.withField(
                        SurfaceField.of(species.getKey(), Place.VERTEX, values(species.getValue(), input)));
            } catch (BadInputException fault) {
                throw refusal(species.getKey(), species.getValue(), fault);
            }
        }
        return coated;
    }

    /** Refuses a name that is no species of a run that has just started. */
    public void requireCarried(Result start) {
        Set<String> carried = start.last().speciesTotals().keySet();
        for (String name : byName.keySet()) {
            require(
                    carried.contains(name),
                    "flow '" + start.flow() + "' carries no species '" + name + "'; it has "
                            + (carried.isEmpty() ? "none" : String.join(", ", carried)));
        }
    }

    private static double[] values(String formula, Surface input) {
        double[] values = Formula.values(formula, input.vertexCount(), name -> variable(name, input));
        for (int vertex = 0; vertex < values.length; vertex++) {
            if (!Double.isFinite(values[vertex])) {
                throw new BadInputException("it is " + values[vertex] + " at " + input.position(vertex));
            }
        }
        return values;
    }

    private static double[] variable(String name, Surface input) {
        int axis = AXES.indexOf(name);
        if (axis >= 0) {
            double[] positions = input.positions();
            return IntStream.range(0, input.vertexCount())
                    .mapToDouble(vertex -> positions[3 * vertex + axis])
                    .toArray();
        }
        String plain = name.startsWith("[") ? name.substring(1, name.length() - 1) : name;
        List<String> known = new ArrayList<>(AXES);
        known.add("pi");
        for (SurfaceField field : input.fields()) {
            if (field.place() == Place.VERTEX && field.components() == 1 && !field.isCoded()) {
                if (field.name().equals(plain)) {
                    return field.values();
                }
                known.add(field.name().matches("\\w+") ? field.name() : "[" + field.name() + "]");
            }
        }
        throw new BadInputException("'" + plain + "' is "
                + (input.field(plain).isPresent() ? "not one number at each vertex" : "unknown") + "; the names are "
                + FieldNames.printable(String.join(", ", known)));
    }

    private static BadInputException refusal(String name, String formula, BadInputException fault) {
        return new BadInputException(
                "the species '" + name + "' cannot start from '" + formula + "': " + fault.getMessage());
    }
}
