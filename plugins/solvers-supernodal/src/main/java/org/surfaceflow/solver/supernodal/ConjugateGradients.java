package org.surfaceflow.solver.supernodal;

import java.util.Arrays;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;
import org.surfaceflow.solver.SolverRequest;
import org.surfaceflow.solver.TaskRunner;

/**
 * Conjugate gradients on the matrix scaled to a unit diagonal, until the residual has fallen to a fiftieth. Several
 * sides are solved as one system, so a vector field's solution does not depend on the axes. Sums go by fixed chunks,
 * and not by the threads.
 */
final class ConjugateGradients implements Factorization {
    /** Of the residual over the diagonal, which has the solution's units whatever the scales of the rows. */
    private static final double REDUCTION = 0.02;

    /** It only preconditions, so a matrix that needs more gets what these give. */
    private static final int MOST_ITERATIONS = 200;

    private static final int CHUNK = 1024;

    /** Works on some rows, and returns their part of a sum. */
    private interface Pass {
        double over(int from, int to);
    }

    private final TaskRunner tasks;
    private final int[] starts;
    private final int[] columns;
    private final FullRows pattern;
    private final float[] entries;
    private final double[] scales;
    private final double[] parts;
    private final double[] errorParts;
    private final double[][] vectors;
    private double[] residual = {};
    private double[] direction = {};
    private double[] product = {};

    /** Takes three vectors to work in, which it lengthens, and may share with others of its pattern. */
    ConjugateGradients(SolverRequest request, FullRows pattern, double[][] vectors) {
        this.vectors = vectors;
        this.pattern = pattern;
        tasks = request.tasks();
        starts = pattern.starts;
        columns = pattern.columns;
        entries = new float[columns.length];
        scales = new double[request.size()];
        parts = new double[(scales.length + CHUNK - 1) / CHUNK];
        errorParts = new double[parts.length];
    }

    @Override
    public void factor(double[] values) {
        Arrays.setAll(scales, row -> 1 / Math.sqrt(values[pattern.diagonals[row]]));
        double total = sum((from, to) -> {
            double sum = 0;
            for (int row = from; row < to; row++) {
                for (int k = starts[row]; k < starts[row + 1]; k++) {
                    entries[k] = (float) (values[pattern.sources[k]] * scales[row] * scales[columns[k]]);
                    sum += entries[k];
                }
                sum += scales[row];
            }
            return sum;
        });
        if (!Double.isFinite(total)) {
            throw new SolverException("the matrix is not finite, or its diagonal is not positive");
        }
    }

    @Override
    public void solve(double[] sides, int count) {
        if (vectors[0].length < sides.length) {
            Arrays.setAll(vectors, any -> new double[sides.length]);
        }
        residual = vectors[0];
        direction = vectors[1];
        product = vectors[2];
        double squares = sum((from, to) -> begin(sides, count, from, to));
        double enough = REDUCTION * REDUCTION * total(errorParts);
        for (int iteration = 0; iteration < MOST_ITERATIONS && total(errorParts) > enough; iteration++) {
            double curvature = sum(count == 3 ? this::multiplyThree : (from, to) -> multiply(count, from, to));
            if (curvature <= 0) {
                throw new SolverException("the matrix is not positive definite");
            }
            double length = squares / curvature;
            double next = sum((from, to) -> advance(length, sides, count, from, to));
            double kept = next / squares;
            sum((from, to) -> turn(kept, count * from, count * to));
            squares = next;
        }
    }

    private double begin(double[] sides, int count, int from, int to) {
        for (int row = from; row < to; row++) {
            for (int i = count * row; i < count * row + count; i++) {
                residual[i] = direction[i] = scales[row] * sides[i];
                sides[i] = product[i] = 0;
            }
        }
        return advance(0, sides, count, from, to);
    }

    private double multiply(int count, int from, int to) {
        double[] p = direction;
        double curvature = 0;
        for (int side = 0; side < count; side++) {
            for (int row = from; row < to; row++) {
                double sum = p[count * row + side];
                for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
                    sum += entries[k] * p[count * columns[k] + side];
                }
                product[count * row + side] = sum;
                curvature += sum * p[count * row + side];
            }
        }
        return curvature;
    }

    private double multiplyThree(int from, int to) {
        double[] p = direction;
        double curvature = 0;
        for (int row = from, i = 3 * from; row < to; row++, i += 3) {
            double x = p[i], y = p[i + 1], z = p[i + 2];
            for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
                int j = 3 * columns[k];
                double entry = entries[k];
                x += entry * p[j];
                y += entry * p[j + 1];
                z += entry * p[j + 2];
            }
            product[i] = x;
            product[i + 1] = y;
            product[i + 2] = z;
            curvature += x * p[i] + y * p[i + 1] + z * p[i + 2];
        }
        return curvature;
    }

    /** Moves the solution, in its own scale, along the direction. Returns the square of the new residual. */
    private double advance(double length, double[] solution, int count, int from, int to) {
        double squares = 0;
        double errors = 0;
        for (int side = 0; side < count; side++) {
            for (int row = from, i = count * from + side; row < to; row++, i += count) {
                double scale = scales[row];
                double left = residual[i] - length * product[i];
                solution[i] += length * scale * direction[i];
                residual[i] = left;
                squares += left * left;
                errors += (scale * left) * (scale * left);
            }
        }
        errorParts[from / CHUNK] = errors;
        return squares;
    }

    private double turn(double kept, int from, int to) {
        for (int i = from; i < to; i++) {
            direction[i] = residual[i] + kept * direction[i];
        }
        return 0;
    }

    private double sum(Pass pass) {
        tasks.run(
                parts.length,
                chunk -> parts[chunk] = pass.over(chunk * CHUNK, Math.min(scales.length, (chunk + 1) * CHUNK)));
        return total(parts);
    }

    private static double total(double[] summands) {
        double total = 0;
        for (double summand : summands) {
            total += summand;
        }
        return total;
    }
}
