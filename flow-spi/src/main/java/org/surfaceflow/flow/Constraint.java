package org.surfaceflow.flow;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A quantity that a flow keeps at its starting value, over the whole surface or for each body.
 *
 * <p>The stepper adds a multiple of the constraint's gradient to that of the energy, and hands the sum to the flow's
 * terms. It finds the multipliers with which the values stay as they are, to round-off.
 */
public final class Constraint {
    private static final Constraint AREA =
            of("area", Operators::area, Operators::meanCurvature).addingUp();
    private static final Constraint VOLUME =
            of("volume", Operators::volume, Constraint::ones).addingUp();
    private static final Constraint BODY_AREAS = perBody(
                    "area", surface -> surface.bodySums(surface.mass()), Operators::meanCurvature)
            .addingUp();
    private static final Constraint BODY_VOLUMES =
            perBody("volume", Operators::bodyVolumes, Constraint::ones).addingUp();

    private final String name;
    private final boolean perBody;
    private final boolean addsUp;
    private final Function<Operators, double[]> values;
    private final Function<Operators, double[]> gradient;

    private Constraint(
            String name,
            boolean perBody,
            boolean addsUp,
            Function<Operators, double[]> values,
            Function<Operators, double[]> gradient) {
        this.name = name;
        this.perBody = perBody;
        this.addsUp = addsUp;
        this.values = values;
        this.gradient = gradient;
    }

    /**
     * Returns a constraint on the whole surface.
     *
     * @param name what messages call the quantity, as in "could not keep the area"
     * @param value its value on a surface
     * @param gradient its first variation per unit area, as in {@link Energy#gradient}
     */
    public static Constraint of(
            String name, ToDoubleFunction<Operators> value, Function<Operators, double[]> gradient) {
        return new Constraint(name, false, false, surface -> new double[] {value.applyAsDouble(surface)}, gradient);
    }

    /**
     * Returns a constraint on each body by itself. Bodies that are cut or merged keep the values that they have then, unless it {@linkplain #addingUp adds up}.
     *
     * @param name what messages call the quantity
     * @param values one value for each body, as {@link Operators#bodySums} gives
     * @param gradient at each vertex, the first variation per unit area of its own body's value
     */
    public static Constraint perBody(
            String name, Function<Operators, double[]> values, Function<Operators, double[]> gradient) {
        return new Constraint(name, true, false, values, gradient);
    }

    /**
     * Returns this constraint with the promise that its value is an integral, like an area. Bodies that merge then add
     * theirs, the pieces of one that is cut share it, and a run may refine the mesh.
     */
    public Constraint addingUp() {
        return new Constraint(name, perBody, true, values, gradient);
    }

    /** Returns the total area. */
    public static Constraint area() {
        return AREA;
    }

    /** Returns the total volume; bodies may trade it. */
    public static Constraint volume() {
        return VOLUME;
    }

    /** Returns the area of each body. */
    public static Constraint bodyAreas() {
        return BODY_AREAS;
    }

    /** Returns the volume of each body. */
    public static Constraint bodyVolumes() {
        return BODY_VOLUMES;
    }

    private static double[] ones(Operators operators) {
        return operators.field(vertex -> 1);
    }

    /** Returns the name of the quantity. */
    public String name() {
        return name;
    }

    /** Returns whether each body keeps a value of its own. */
    public boolean isPerBody() {
        return perBody;
    }

    /** Returns whether the value of several bodies is the sum of theirs. */
    public boolean addsUp() {
        return addsUp;
    }

    /** Returns the one value of a surface, or that of each body. */
    public double[] values(Operators surface) {
        return values.apply(surface);
    }

    /** Returns the first variation per unit area. */
    public double[] gradient(Operators operators) {
        return gradient.apply(operators);
    }
}
