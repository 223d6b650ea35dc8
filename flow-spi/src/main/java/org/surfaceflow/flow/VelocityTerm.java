package org.surfaceflow.flow;

import java.util.function.DoubleUnaryOperator;

/**
 * One summand of a flow's load g, with the rate at which it damps a ripple of wave number k. That rate sets the
 * preconditioner and the natural time scale, so an estimate within a factor of two or three will do.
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

    /** A rate is tried from a wave number of 2 to the minus this, up to its inverse. That covers any unit of length. */
    private static final int OCTAVES = 40;

    private final int order;
    private final boolean power;
    private final DoubleUnaryOperator rate;
    private final Load load;

    private VelocityTerm(int order, boolean power, DoubleUnaryOperator rate, Load load) {
        if (order < 1) {
            throw new IllegalArgumentException("a velocity term has an order of 1 or more, not " + order
                    + "; add a speed without derivatives to the load of another term");
        }
        this.order = order;
        this.power = power;
        this.rate = rate;
        this.load = load;
    }

    /**
     * Returns a term that damps a ripple at the rate coefficient × k<sup>order</sup>.
     *
     * @param order the number of derivatives of the position in it: 2 like curvature, or 4 like its Laplacian
     * @param coefficient the size of its leading part; it describes {@code load} and does not multiply it
     * @param load the term itself, lower-order parts included
     */
    public static VelocityTerm of(int order, double coefficient, Load load) {
        requireWeight(coefficient);
        return new VelocityTerm(order, true, k -> coefficient * StrictMath.pow(k, order), load);
    }

    /**
     * Returns a term that damps a ripple at any other rate, such as a sum of powers. A flow with such a term has no
     * scaling law, unless it declares one.
     *
     * @param rate a positive and rising function of the wave number; leave out whatever makes waves grow
     * @param load the term itself
     */
    public static VelocityTerm of(DoubleUnaryOperator rate, Load load) {
        double longest = Math.scalb(1.0, -OCTAVES), last = 0;
        for (int octave = -OCTAVES; octave <= OCTAVES; octave++) {
            double k = Math.scalb(1.0, octave), value = rate.applyAsDouble(k);
            if (!(value > 0 && value >= last && Double.isFinite(value))) {
                throw new IllegalArgumentException("a rate of decay must be finite, positive and rising, but is "
                        + value + " at the wave number " + k);
            }
            last = value;
        }
        double slope = Math.log(rate.applyAsDouble(2 * longest) / rate.applyAsDouble(longest)) / Math.log(2);
        return new VelocityTerm((int) Math.round(slope + 1e-6), false, rate, load);
    }

    private static void requireWeight(double weight) {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("a coefficient must be finite and not negative, but is " + weight);
        }
    }

    /** Returns this term with its load and its rate multiplied by {@code weight}, which may be zero. */
    public VelocityTerm times(double weight) {
        requireWeight(weight);
        return new VelocityTerm(order, power, k -> weight * rate.applyAsDouble(k), (operators, gradient) -> {
            double[] unweighted = load.evaluate(operators, gradient);
            return operators.field(vertex -> weight * unweighted[vertex]);
        });
    }

    /** Returns the differential order. For a rate that is no power, it is that of the longest waves. */
    public int order() {
        return order;
    }

    /** Returns the rate over k<sup>order</sup>, for the longest waves. */
    public double coefficient() {
        return rate(power ? 1 : Math.scalb(1.0, -OCTAVES)) * (power ? 1 : Math.scalb(1.0, OCTAVES * order));
    }

    /** Returns the computation. */
    public Load load() {
        return load;
    }

    boolean isPower() {
        return power;
    }

    double rate(double waveNumber) {
        return rate.applyAsDouble(waveNumber);
    }
}
