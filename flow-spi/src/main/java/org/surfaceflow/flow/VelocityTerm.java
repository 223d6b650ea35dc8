package org.surfaceflow.flow;

/**
 * One summand of a flow's load g. Its order and coefficient say how it acts on short waves: a ripple of wave number k
 * decays at about the rate coefficient × k<sup>order</sup>. They set the preconditioner and the natural time scale, so
 * an estimate within a factor of two or three will do.
 */
public final class VelocityTerm {
    /** Computes a term. */
    @FunctionalInterface
    public interface Load {
        /**
         * Returns the term at each vertex: the inward normal speed, integrated against the vertex's hat function.
         *
         * @param operators the operators of the step
         * @param gradient μ, the result of {@link Energy#gradient} plus what the constraints add to it; not to be changed
         */
        double[] evaluate(Operators operators, double[] gradient);
    }

    private final int order;
    private final double coefficient;
    private final Load load;

    private VelocityTerm(int order, double coefficient, Load load) {
        this.order = order;
        this.coefficient = coefficient;
        this.load = load;
    }

    /**
     * Returns a term.
     *
     * @param order the number of derivatives of the position in it: 2 like curvature, or 4 like its Laplacian
     * @param coefficient the size of its leading part; it describes {@code load} and does not multiply it
     * @param load the term itself, lower-order parts included
     */
    public static VelocityTerm of(int order, double coefficient, Load load) {
        if (order != 2 && order != 4) {
            throw new IllegalArgumentException("a velocity term has order 2 or 4, not " + order);
        }
        if (!(coefficient >= 0 && Double.isFinite(coefficient))) {
            throw new IllegalArgumentException("a coefficient must be finite and not negative, but is " + coefficient);
        }
        return new VelocityTerm(order, coefficient, load);
    }

    /** Returns this term with its load and its coefficient multiplied by {@code weight}, which may be zero. */
    public VelocityTerm times(double weight) {
        return of(order, weight * coefficient, (operators, gradient) -> {
            double[] unweighted = load.evaluate(operators, gradient);
            return operators.field(vertex -> weight * unweighted[vertex]);
        });
    }

    /** Returns the differential order. */
    public int order() {
        return order;
    }

    /** Returns the leading coefficient. */
    public double coefficient() {
        return coefficient;
    }

    /** Returns the computation. */
    public Load load() {
        return load;
    }
}
