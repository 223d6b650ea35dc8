package org.surfaceflow.flow;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/**
 * E = ½ ∫ (H − c)², with the spontaneous curvature c. For c = 0 it is 8π on a sphere and 4π² on the Clifford torus.
 *
 * <p>Its gradient is μ = −ΔH − (H − c)(H (H + c)/2 − 2K). The Gaussian curvature K comes from the angle defect: the
 * equivalent form with the gradient of vertex normals does not converge.
 */
record BendingEnergy(double preferred) implements Energy {
    @Override
    public double value(Operators surface) {
        BitSet exact = exactlyDifferentiated(surface);
        double[] curvature = surface.meanCurvature();
        double[] density = surface.field(
                vertex -> exact.get(vertex) ? 0 : (curvature[vertex] - preferred) * (curvature[vertex] - preferred));
        return surface.integral(density) / 2 + new MeshBending(surface, preferred, exact).energy();
    }

    @Override
    public double[] gradient(Operators operators) {
        BitSet exact = exactlyDifferentiated(operators);
        double[] plain = operators.meanCurvature();
        MeshBending part = new MeshBending(operators, preferred, exact);
        double[] curvature = operators.field(
                vertex -> operators.nextOnRim(vertex) >= 0 ? preferred + part.excess(vertex) : plain[vertex]);
        double[] excess = operators.field(vertex -> exact.get(vertex) ? 0 : curvature[vertex] - preferred);
        double[] bending = operators.stiffnessTimes(excess);
        double[] defect = operators.angleDefect();
        double[] mass = operators.mass();
        double[] gradient = part.gradient();
        for (int vertex = 0; vertex < gradient.length; vertex++) {
            double h = curvature[vertex], gauss = defect[vertex] / mass[vertex];
            gradient[vertex] += bending[vertex] / mass[vertex] - excess[vertex] * (h * (h + preferred) / 2 - 2 * gauss);
        }
        return withoutSpuriousTension(operators, curvature, gradient);
    }

    @Override
    public RimNeed rimNeed() {
        return RimNeed.MOMENT;
    }

    /**
     * Returns the vertices at and beside a rim, and the pins that have a pinned neighbour. No formula for a smooth surface
     * lowers the energy there, since they can hold a kink. A lone pin holds none, and the mesh's own derivative would draw
     * the surface out into a needle there.
     */
    private static BitSet exactlyDifferentiated(Operators operators) {
        int[] corners = operators.corners();
        BitSet exact = new BitSet();
        boolean free = IntStream.range(0, operators.vertexCount())
                .noneMatch(vertex -> operators.isPinned(vertex) || operators.nextOnRim(vertex) >= 0);
        for (int corner = 0; corner < corners.length && !free; corner++) {
            int here = corners[corner], next = corners[corner - corner % 3 + (corner + 1) % 3];
            if (operators.nextOnRim(here) >= 0 || (operators.isPinned(here) && operators.isPinned(next))) {
                exact.set(next);
            }
        }
        return exact;
    }

    /**
     * Under a dilation the energy changes by −c ∫(H − c). What the mesh's μ adds to that is of order h², and acts as a
     * tension that nothing opposes: a coarse sphere would shrink to a point. On a wall it is taken from the rim, which
     * would otherwise creep away from the rest. A body that pins hold cannot dilate, and one on a hinge has a real tension.
     */
    private double[] withoutSpuriousTension(Operators operators, double[] curvature, double[] gradient) {
        int[] bodies = operators.components();
        double[] mass = operators.mass(), positions = operators.positions(), normals = operators.normals();
        double[] onRim = operators.field(vertex -> operators.nextOnRim(vertex) >= 0 ? 1 : 0),
                rims = operators.bodySums(onRim);
        double[] pull = operators.field(
                vertex -> rims[bodies[vertex]] == 0 ? curvature[vertex] : onRim[vertex] / Math.sqrt(mass[vertex]));
        // A body on a wall dilates about the middle of its rim.
        double[] weights = operators.field(vertex -> rims[bodies[vertex]] == 0 ? mass[vertex] : onRim[vertex]);
        double[] sums = operators.bodySums(weights);
        double[] centres = new double[3 * sums.length];
        for (int i = 0; i < positions.length; i++) {
            centres[3 * bodies[i / 3] + i % 3] += weights[i / 3] * positions[i] / sums[bodies[i / 3]];
        }
        boolean hinged = operators.clampingWall().isEmpty();
        double[] excesses = new double[sums.length], stretches = new double[sums.length];
        for (int vertex = 0; vertex < bodies.length; vertex++) {
            int body = bodies[vertex];
            double outward = Vector3.at(positions, vertex)
                    .minus(Vector3.at(centres, body))
                    .dot(Vector3.at(normals, vertex));
            boolean holds = operators.isPinned(vertex) || (hinged && onRim[vertex] > 0);
            excesses[body] += mass[vertex] * (gradient[vertex] * outward + preferred * (curvature[vertex] - preferred));
            stretches[body] += holds ? Double.POSITIVE_INFINITY : mass[vertex] * pull[vertex] * outward;
        }
        return operators.field(
                vertex -> gradient[vertex] - excesses[bodies[vertex]] / stretches[bodies[vertex]] * pull[vertex]);
    }
}
