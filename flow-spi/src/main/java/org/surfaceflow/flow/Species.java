package org.surfaceflow.flow;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.surfaceflow.advice.Advice;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;

/**
 * A substance that lives on the surface. Its concentration c is an amount for each unit of area, and obeys
 *
 * <pre>∂c/∂t + c H V = D Δc + R</pre>
 *
 * <p>along the normals, so it thins as the surface stretches. Nothing crosses a rim. Apart from what the reaction R makes,
 * the amount on each body is kept to round-off. Immutable.
 *
 * @see Flow#carrying
 * @see Operators#concentration
 */
public final class Species {
    private final String name;
    private final double diffusivity;
    private final Optional<ToDoubleFunction<Vector3>> formula;
    private final Optional<Function<Operators, double[]>> reaction;

    private Species(
            String name,
            double diffusivity,
            Optional<ToDoubleFunction<Vector3>> formula,
            Optional<Function<Operators, double[]>> reaction) {
        if (!name.matches("[A-Za-z][\\w-]*")) {
            throw new IllegalArgumentException(
                    "a species' name is a letter and then letters, digits, '-' or '_', but is '" + name + "'");
        }
        if (!(diffusivity >= 0 && Double.isFinite(diffusivity))) {
            throw new IllegalArgumentException(
                    "the diffusivity of '" + name + "' must be finite and not negative, but is " + diffusivity);
        }
        this.name = name;
        this.diffusivity = diffusivity;
        this.formula = formula;
        this.reaction = reaction;
    }

    /** Returns a species with the diffusivity D. It starts from the input's field of this name, and comes out as that field. */
    public static Species of(String name, double diffusivity) {
        return new Species(name, diffusivity, Optional.empty(), Optional.empty());
    }

    /** Returns this species with the concentration at each place, for an input that has no such field. */
    public Species startingAt(ToDoubleFunction<Vector3> concentration) {
        return new Species(name, diffusivity, Optional.of(concentration), reaction);
    }

    /**
     * Returns this species with the field R: the amount that is made for each unit of area and time. If that can raise the
     * energy, the flow is {@linkplain Flow#driven driven}.
     */
    public Species reacting(Function<Operators, double[]> rate) {
        return new Species(name, diffusivity, formula, Optional.of(rate));
    }

    Species times(double factor) {
        return new Species(name, factor * diffusivity, formula, reaction.map(rate -> operators -> {
            double[] unweighted = rate.apply(operators);
            return operators.field(vertex -> factor * unweighted[vertex]);
        }));
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns D. */
    public double diffusivity() {
        return diffusivity;
    }

    /** Returns R, if there is a reaction. */
    public Optional<Function<Operators, double[]>> reaction() {
        return reaction;
    }

    /**
     * Returns the concentrations that a run on a surface starts from.
     *
     * @throws IllegalArgumentException if the surface and the formula give no finite number for some vertex
     */
    public SurfaceField startOn(Surface input) {
        List<SurfaceField> named = input.fields().stream()
                .filter(field -> field.name().equals(name))
                .toList();
        double[] values = named.isEmpty() ? byFormula(input) : ofField(named);
        for (int vertex = 0; vertex < values.length; vertex++) {
            if (!Double.isFinite(values[vertex])) {
                throw new IllegalArgumentException("the species '" + name + "' would start as " + values[vertex]
                        + " at " + input.position(vertex));
            }
        }
        return SurfaceField.of(name, SurfaceField.Place.VERTEX, values);
    }

    private double[] byFormula(Surface input) {
        ToDoubleFunction<Vector3> valueAt = formula.orElseThrow(() -> new IllegalArgumentException("the species '"
                + name + "' has nothing to start from: the input has no field of that name; " + Advice.START_SPECIES));
        return IntStream.range(0, input.vertexCount())
                .mapToObj(input::position)
                .mapToDouble(valueAt)
                .toArray();
    }

    private double[] ofField(List<SurfaceField> named) {
        return named.stream()
                .filter(field ->
                        field.place() == SurfaceField.Place.VERTEX && field.components() == 1 && !field.isCoded())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the species '" + name
                        + "' cannot start from the input's field of that name, which is not one number at each vertex"))
                .values();
    }
}
