package org.surfaceflow.flow;

/** The surface area. */
enum AreaEnergy implements Energy {
    INSTANCE;

    @Override
    public double value(Operators surface) {
        return surface.area();
    }

    @Override
    public double change(Operators surface, double[] displacement) {
        return surface.areaChange(displacement);
    }

    @Override
    public double[] gradient(Operators operators) {
        return operators.areaGradient();
    }
}
