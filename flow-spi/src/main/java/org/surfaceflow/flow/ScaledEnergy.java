package org.surfaceflow.flow;

/** A multiple of an energy. */
record ScaledEnergy(double factor, Energy energy) implements Energy {
    ScaledEnergy {
        if (!Double.isFinite(factor)) {
            throw new IllegalArgumentException("the factor of an energy must be finite, but is " + factor);
        }
    }

    @Override
    public double value(Operators surface) {
        return factor * energy.value(surface);
    }

    @Override
    public double change(Operators surface, double[] displacement) {
        return factor * energy.change(surface, displacement);
    }

    @Override
    public double[] gradient(Operators operators) {
        double[] gradient = energy.gradient(operators);
        return operators.field(vertex -> factor * gradient[vertex]);
    }

    @Override
    public RimNeed rimNeed() {
        return factor == 0 ? RimNeed.TENSION : energy.rimNeed();
    }
}
