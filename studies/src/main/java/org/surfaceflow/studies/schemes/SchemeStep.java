package org.surfaceflow.studies.schemes;

import java.util.Arrays;
import org.surfaceflow.discretization.elements.TriangleKernels;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.kernel.measure.CompensatedSum;

/**
 * Solves, with A, N and M on a given surface,
 *
 * <pre>
 * A (X + θD) − H N = 0,     N·D/τ + A H − λ M H − η M = 0
 * </pre>
 *
 * where η keeps the volume and λ makes the area fall at the rate HᵀA H; either may be left at zero. It is Newton's
 * method, bordered by the multipliers, on factors that are kept for as long as it converges fast.
 */
final class SchemeStep {
    private static final int MAX_ITERATIONS = 60;

    /** An update that shrinks by less than this factor calls for new factors. */
    private static final double SLOW_CONTRACTION = 0.25;

    enum Laws {
        NONE,
        VOLUME,
        VOLUME_AND_AREA
    }

    private final int size;
    private final double theta;
    private final double tolerance;
    private final SchemeMatrices matrices;
    private final SchemeMatrices moved;
    private final SaddleSystem system;
    /** D and H of each vertex; they are also the guess for the next step. */
    private final double[] unknowns;

    private double[] alongLambda = {};
    private double[] alongEta = {};
    private double lambda;
    private double eta;
    private double tau;
    private boolean needsFactoring = true;
    int solves;
    int factorizations;

    SchemeStep(OrderedMesh mesh, double theta, double tolerance) {
        this.theta = theta;
        this.tolerance = tolerance;
        matrices = new SchemeMatrices(mesh);
        moved = new SchemeMatrices(mesh);
        system = new SaddleSystem(matrices);
        size = matrices.elements.mass.length;
        unknowns = new double[4 * size];
    }

    /** Returns whether the step from x converged, with the matrices on {@code geometry}. */
    boolean solve(double[] x, double[] geometry, double newTau, Laws laws, double volume) {
        matrices.placeOn(geometry);
        boolean first = tau == 0;
        for (int i = 0; i < unknowns.length && !first; i++) {
            unknowns[i] *= i % 4 == 3 ? 1 : newTau / tau;
        }
        tau = newTau;
        lambda = laws == Laws.VOLUME_AND_AREA ? lambda : 0;
        double[] guess = unknowns.clone();
        // The multipliers' equations need a curvature to start from.
        if ((!first || iterate(x, Laws.NONE, volume)) && iterate(x, laws, volume)) {
            return true;
        }
        System.arraycopy(guess, 0, unknowns, 0, guess.length);
        lambda = 0;
        eta = 0;
        needsFactoring = true;
        return iterate(x, Laws.NONE, volume) && iterate(x, laws, volume);
    }

    private boolean iterate(double[] x, Laws laws, double volume) {
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            if (needsFactoring) {
                factorizations++;
                if (!system.factor(matrices, theta, tau, lambda)) {
                    return false;
                }
            }
            if (laws != Laws.NONE && (needsFactoring || iteration == 0)) {
                alongEta = response(false);
                alongLambda = laws == Laws.VOLUME_AND_AREA ? response(true) : new double[unknowns.length];
            }
            double[] update = substitute(negativeResidual(x));
            if (laws != Laws.NONE) {
                border(x, update, laws, volume);
            }
            double largest = 0;
            for (int i = 0; i < update.length; i++) {
                unknowns[i] += update[i];
                largest = i % 4 == 3 ? largest : Math.max(largest, Math.abs(update[i]));
            }
            needsFactoring = !(largest < SLOW_CONTRACTION * previous || largest <= tolerance);
            if (largest <= tolerance || !Double.isFinite(largest)) {
                return largest <= tolerance;
            }
            previous = largest;
        }
        return false;
    }

    private double[] substitute(double[] side) {
        solves++;
        system.solve(side);
        return side;
    }

    /** Returns the change of the unknowns for a unit change of λ or of η. */
    private double[] response(boolean toLambda) {
        double[] side = new double[unknowns.length];
        for (int vertex = 0; vertex < size; vertex++) {
            side[4 * vertex + 3] = -tau * matrices.elements.mass[vertex] * (toLambda ? unknowns[4 * vertex + 3] : 1);
        }
        return substitute(side);
    }

    private double[] negativeResidual(double[] x) {
        double[] side = new double[unknowns.length];
        double[] normals = matrices.volumeGradient;
        for (int vertex = 0; vertex < size; vertex++) {
            double curvature = unknowns[4 * vertex + 3];
            double swept = 0;
            for (int axis = 0; axis < 3; axis++) {
                double normal = normals[3 * vertex + axis];
                double tension = stiffnessAt(matrices, x, 3, axis, vertex)
                        + theta * stiffnessAt(matrices, unknowns, 4, axis, vertex);
                side[4 * vertex + axis] = curvature * normal - tension;
                swept += normal * unknowns[4 * vertex + axis];
            }
            double sources = matrices.elements.mass[vertex] * (lambda * curvature + eta);
            side[4 * vertex + 3] = swept + tau * (stiffnessAt(matrices, unknowns, 4, 3, vertex) - sources);
        }
        return side;
    }

    /** Adds to an update the changes of λ and η that meet the linearised laws. */
    private void border(double[] x, double[] update, Laws laws, double volume) {
        double[] displacement = displacement();
        double[] next = new double[x.length];
        Arrays.setAll(next, i -> x[i] + displacement[i]);
        moved.placeOn(next);
        double[] volumeRow = new double[unknowns.length];
        double[] areaRow = new double[unknowns.length];
        double areaDefect =
                TriangleKernels.areaChange(moved.mesh.corners, x, displacement, 0, moved.mesh.triangleCount) / tau;
        for (int vertex = 0; vertex < size; vertex++) {
            for (int axis = 0; axis < 3; axis++) {
                volumeRow[4 * vertex + axis] = moved.volumeGradient[3 * vertex + axis];
                areaRow[4 * vertex + axis] = stiffnessAt(moved, next, 3, axis, vertex) / tau;
            }
            double flux = stiffnessAt(matrices, unknowns, 4, 3, vertex);
            areaRow[4 * vertex + 3] = 2 * flux;
            areaDefect += flux * unknowns[4 * vertex + 3];
        }
        double volumeLeft = volume - dot(next, moved.volumeGradient) / 3 - dot(volumeRow, update);
        double areaLeft = -areaDefect - dot(areaRow, update);
        double volumeByEta = dot(volumeRow, alongEta);
        double volumeByLambda = dot(volumeRow, alongLambda);
        double areaByEta = dot(areaRow, alongEta) / volumeByEta;
        double lambdaChange = laws == Laws.VOLUME
                ? 0
                : (areaLeft - areaByEta * volumeLeft) / (dot(areaRow, alongLambda) - areaByEta * volumeByLambda);
        double etaChange = (volumeLeft - volumeByLambda * lambdaChange) / volumeByEta;
        Arrays.setAll(update, i -> update[i] + lambdaChange * alongLambda[i] + etaChange * alongEta[i]);
        lambda += lambdaChange;
        eta += etaChange;
    }

    double[] displacement() {
        double[] displacement = new double[3 * size];
        Arrays.setAll(displacement, i -> unknowns[i + i / 3]);
        return displacement;
    }

    /** Returns (A f) at a vertex, for one of the {@code width} interleaved fields of an array. */
    private static double stiffnessAt(SchemeMatrices assembly, double[] fields, int width, int field, int vertex) {
        int[] rings = assembly.mesh.rings;
        double[] weights = assembly.elements.stiffness;
        double sum = 0;
        for (int k = assembly.mesh.ringStarts[vertex]; k < assembly.mesh.ringStarts[vertex + 1]; k++) {
            sum += weights[k] * (fields[width * vertex + field] - fields[width * rings[k] + field]);
        }
        return sum;
    }

    /** Compensated, since it measures the volume. */
    private static double dot(double[] a, double[] b) {
        CompensatedSum sum = new CompensatedSum();
        for (int i = 0; i < a.length; i++) {
            sum.add(a[i] * b[i]);
        }
        return sum.value();
    }
}
