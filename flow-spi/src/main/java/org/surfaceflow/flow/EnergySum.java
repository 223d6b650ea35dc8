package org.surfaceflow.flow;

/** The sum of two energies. */
record EnergySum(Energy first, Energy second) implements Energy {
    @Override
    public double value(Operators surface) {
        return first.value(surface) + second.value(surface);
    }

    @Override
    public double change(Operators surface, double[] displacement) {
        return first.change(surface, displacement) + second.change(surface, displacement);
    }

    @Override
    public double[] gradient(Operators operators) {
        double[] ofFirst = first.gradient(operators), ofSecond = second.gradient(operators);
        return operators.field(vertex -> ofFirst[vertex] + ofSecond[vertex]);
    }

    @Override
    public RimNeed rimNeed() {
        return first.rimNeed().and(second.rimNeed());
    }
}
