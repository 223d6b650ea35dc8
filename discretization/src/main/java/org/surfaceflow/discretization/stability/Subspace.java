package org.surfaceflow.discretization.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A few fields, orthonormal by the mass, with their images under a linear map J. Davidson's method grows it by the
 * preconditioned residual of the best answer that it holds so far. J need not be symmetric.
 */
final class Subspace {
    /** A field of which less than this share is new adds only round-off. */
    private static final double NEW = 1e-7;

    /** So many squarings tell apart eigenvalues that differ by 1e-11 of the largest. */
    private static final int SQUARINGS = 40;

    private final double[] mass;
    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> images = new ArrayList<>();

    /** J on the subspace. */
    private final double[][] small;

    /** An answer, and by how much it misses its equation. */
    @SuppressWarnings("ArrayRecordComponent")
    record Answer(double value, double[] field, double[] residual) {}

    Subspace(int capacity, double[] mass) {
        this.mass = mass;
        small = new double[capacity][capacity];
    }

    /** Returns whether a field has anything new. If so, it is made orthonormal and taken over, and its image is due. */
    boolean add(double[] field) {
        double before = dot(field, field);
        basis.forEach(known -> addScaled(-dot(known, field), known, field));
        double left = dot(field, field);
        if (!(left > NEW * NEW * before)) {
            return false;
        }
        double scale = 1 / Math.sqrt(left);
        Arrays.setAll(field, vertex -> scale * field[vertex]);
        basis.add(field);
        return true;
    }

    /** Takes the image of the field that was added last. */
    void addImage(double[] image) {
        int last = images.size();
        double[] field = basis.get(last);
        images.add(image);
        for (int k = 0; k <= last; k++) {
            small[k][last] = dot(basis.get(k), images.get(last));
            small[last][k] = dot(field, images.get(k));
        }
    }

    /** Returns the eigenvalue with the largest real part, by a high power of I + J/|J|; zero if there is no field. */
    Answer rightmost() {
        int size = basis.size();
        double norm = 2 * size * largestEntry(small);
        double[][] power = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                power[row][column] = (row == column ? 1 : 0) + (norm > 0 ? small[row][column] / norm : 0);
            }
        }
        for (int k = 0; k < SQUARINGS; k++) {
            power = squared(power);
        }
        double[] weights = new double[size];
        for (int row = 0; row < size; row++) {
            weights[row] = Arrays.stream(power[row]).sum();
        }
        double[] field = combined(basis, weights);
        double[] residual = combined(images, weights);
        double value = size == 0 ? 0 : dot(field, residual) / dot(field, field);
        addScaled(-value, field, residual);
        return new Answer(value, field, residual);
    }

    /** Returns the field d with J d + side = 0, as far as the subspace can tell. */
    Answer balancing(double[] side) {
        int size = basis.size();
        double[][] rows = new double[size][];
        for (int row = 0; row < size; row++) {
            rows[row] = Arrays.copyOf(small[row], size + 1);
            rows[row][size] = -dot(basis.get(row), side);
        }
        // Where the answer counts, J is nearly negative definite.
        double[] weights = SmallSystem.solve(rows);
        double[] residual = combined(images, weights);
        addScaled(1, side, residual);
        return new Answer(0, combined(basis, weights), residual);
    }

    private static double[][] squared(double[][] matrix) {
        double scale = Math.pow(largestEntry(matrix), -2);
        double[][] square = new double[matrix.length][matrix.length];
        for (int row = 0; row < matrix.length; row++) {
            for (int k = 0; k < matrix.length; k++) {
                addScaled(scale * matrix[row][k], matrix[k], square[row]);
            }
        }
        return square;
    }

    private static double largestEntry(double[][] matrix) {
        double largest = 0;
        for (double[] row : matrix) {
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        return largest;
    }

    private double[] combined(List<double[]> fields, double[] weights) {
        double[] sum = new double[mass.length];
        for (int k = 0; k < weights.length; k++) {
            addScaled(weights[k], fields.get(k), sum);
        }
        return sum;
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int vertex = 0; vertex < mass.length; vertex++) {
            sum += mass[vertex] * a[vertex] * b[vertex];
        }
        return sum;
    }

    private static void addScaled(double factor, double[] field, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * field[i];
        }
    }
}
