package org.surfaceflow.testkit;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.surfaceflow.solver.SolverRequest;

/** Mass plus stiffness on a triangulated square, like the stepper's matrices, with solutions that are known. */
final class GridMatrix {
    final double[] values;
    private final int[] starts;
    private final int[] rows;
    /** The natural size of each unknown. */
    private final double[] units;

    /** Makes a matrix of {@code width}² unknowns, whose condition number is about ten times {@code stiffness}. */
    GridMatrix(int width, double stiffness) {
        int size = width * width;
        starts = new int[size + 1];
        IntStream.Builder pattern = IntStream.builder();
        for (int column = 0; column < size; column++) {
            int[] above = column % width == 0
                    ? new int[] {column - width, column}
                    : new int[] {column - width - 1, column - width, column - 1, column};
            int[] inside = Arrays.stream(above).filter(row -> row >= 0).toArray();
            Arrays.stream(inside).forEach(pattern);
            starts[column + 1] = starts[column] + inside.length;
        }
        rows = pattern.build().toArray();
        values = new double[rows.length];
        units = new double[size];
        Arrays.fill(units, 1);
        Random random = new Random(1);
        for (int column = 0; column < size; column++) {
            values[diagonal(column)] += 0.5 + random.nextDouble();
            for (int entry = starts[column]; entry < diagonal(column); entry++) {
                // Obtuse triangles give negative weights; here the other sides of each cell outweigh them.
                boolean acrossCell = rows[entry] == column - width - 1;
                double weight = stiffness * (random.nextDouble() + (acrossCell ? -0.2 : 0.5));
                values[entry] = -weight;
                values[diagonal(column)] += weight;
                values[diagonal(rows[entry])] += weight;
            }
        }
    }

    SolverRequest request() {
        return SolverRequest.of(starts, rows);
    }

    private int diagonal(int column) {
        return starts[column + 1] - 1;
    }

    /** Scales each row, and its column, by a power of ten between the two given. */
    void rescale(int lowest, int highest) {
        Random random = new Random(2);
        for (int column = 0; column < units.length; column++) {
            units[column] = Math.pow(10, -(lowest + (highest - lowest) * random.nextDouble()));
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                values[entry] /= units[column] * units[rows[entry]];
            }
        }
    }

    /** Returns the values with the last two unknowns cut off from the rest, as the block [[1, b], [b, c]]. */
    double[] endingInBlock(double b, double c) {
        int last = units.length - 1;
        double[] changed = values.clone();
        Arrays.fill(changed, starts[last - 1], changed.length, 0);
        changed[diagonal(last - 1)] = 1;
        changed[diagonal(last) - 1] = b;
        changed[diagonal(last)] = c;
        return changed;
    }

    /** Returns a solution with a smooth and a rough part, in each unknown's natural size. */
    double[] solution(int seed) {
        Random random = new Random(seed);
        return IntStream.range(0, units.length)
                .mapToDouble(row -> units[row] * (Math.cos(3.0 * row / units.length) + random.nextDouble()))
                .toArray();
    }

    double[] times(double[] x) {
        double[] product = new double[x.length];
        for (int column = 0; column < x.length; column++) {
            product[column] += values[diagonal(column)] * x[column];
            for (int entry = starts[column]; entry < diagonal(column); entry++) {
                product[column] += values[entry] * x[rows[entry]];
                product[rows[entry]] += values[entry] * x[column];
            }
        }
        return product;
    }

    double error(double[] expected, double[] actual) {
        return Checks.relativeDifference(inUnits(expected), inUnits(actual));
    }

    private double[] inUnits(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(row -> x[row] / units[row])
                .toArray();
    }
}
