package org.surfaceflow.studies;

import java.util.List;

/** A figure on finer and finer meshes, and what it would be without error, by Richardson's extrapolation. */
public final class Estimate {
    /** Roache's factors of safety: for values that converge, and for those of which that is not known. */
    private static final double SAFETY = 1.25;

    private static final double SAFETY_WITHOUT_ORDER = 3;

    /** The scheme's order. A higher one that is observed is luck, and is not counted on. */
    private static final double HIGHEST_ORDER = 2;

    private static final double LOWEST_ORDER = 0.5;
    private static final double ROUND_OFF = 1e-12;

    private final String name;
    private final List<Double> values;
    private final double order;
    private final double value;
    private final double error;
    private final boolean converges;

    /** Takes at least three values, each for half the edge length of the one before. The last three count. */
    Estimate(String name, List<Double> values) {
        this.name = name;
        this.values = List.copyOf(values);
        int count = values.size();
        double finest = values.get(count - 1);
        double last = finest - values.get(count - 2);
        double before = values.get(count - 2) - values.get(count - 3);
        double largest = Math.max(Math.abs(last), Math.abs(before));
        boolean exact = largest <= ROUND_OFF * Math.abs(finest);
        order = exact ? Double.NaN : Math.log(before / last) / Math.log(2);
        converges = exact || order >= LOWEST_ORDER;
        if (order >= LOWEST_ORDER) {
            double ratio = Math.pow(2, Math.min(HIGHEST_ORDER, order));
            value = finest + last / (ratio - 1);
            error = SAFETY * Math.abs(before) / ratio / (ratio - 1);
        } else {
            value = finest;
            error = Math.max(SAFETY_WITHOUT_ORDER * largest, ROUND_OFF * Math.abs(finest));
        }
    }

    /** Returns what it is: {@code area}, {@code volume}, {@code energy}, or an event such as {@code pinch-off 1}. */
    public String name() {
        return name;
    }

    /** Returns the figure on each mesh, the coarsest first. */
    public List<Double> values() {
        return values;
    }

    /** Returns the order of the last three; NaN if they are equal, or go back and forth. */
    public double order() {
        return order;
    }

    /** Returns whether the last three close in on a value. If not, the error bar is only a guess. */
    public boolean converges() {
        return converges;
    }

    /** Returns the extrapolated value, or the finest mesh's if they do not converge. */
    public double value() {
        return value;
    }

    /** Returns how far the true value may lie from {@link #value()} on either side. It is an estimate, and no bound. */
    public double error() {
        return error;
    }
}
