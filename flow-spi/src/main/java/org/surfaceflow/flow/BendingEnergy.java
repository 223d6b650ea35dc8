package org.surfaceflow.flow;

/**
 * E = ½ ∫ (H − c)², with the spontaneous curvature c. For c = 0 it is 8π on a sphere and 4π² on the Clifford torus.
 *
 * <p>Its gradient is μ = −ΔH − (H − c)(H (H + c)/2 − 2K). The Gaussian curvature K comes from the angle defect: the
 * equivalent form with the gradient of vertex normals does not converge.
 */
record BendingEnergy(double preferred) implements Energy {
    @Override
    public double value(Operators surface) {
        double[] curvature = surface.meanCurvature();
        double[] density = surface.field(vertex -> (curvature[vertex] - preferred) * (curvature[vertex] - preferred));
        return surface.mean(density) * surface.area() / 2;
    }

    @Override
    public double[] gradient(Operators operators) {
        double[] curvature = operators.meanCurvature();
        double[] bending = operators.stiffnessTimes(curvature);
        double[] defect = operators.angleDefect();
        double[] mass = operators.mass();
        return operators.field(vertex -> {
            double h = curvature[vertex];
            double gauss = defect[vertex] / mass[vertex];
            return bending[vertex] / mass[vertex] - (h - preferred) * (h * (h + preferred) / 2 - 2 * gauss);
        });
    }
}
