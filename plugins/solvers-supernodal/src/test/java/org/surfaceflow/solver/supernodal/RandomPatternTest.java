package org.surfaceflow.solver.supernodal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverRequest;

/** Forests, chains and wide fronts that no mesh in nested-dissection order would give. */
class RandomPatternTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 0, 1", "50, 1, 0, 2", "4000, 1, 1, 3", "6000, 30, 1, 4", "5000, 40, 3, 5", "900, 900, 4, 6"})
    void solvesForAKnownSolutionInAnyOrderOfTasks(int size, int reach, int perColumn, long seed) {
        Random random = new Random(seed);
        int[] starts = new int[size + 1];
        IntStream.Builder entries = IntStream.builder();
        for (int column = 0; column < size; column++) {
            int diagonal = column;
            int[] rows = IntStream.concat(
                            random.ints(perColumn, column - reach, column).filter(row -> row >= 0),
                            IntStream.of(diagonal))
                    .distinct()
                    .sorted()
                    .toArray();
            IntStream.of(rows).forEach(entries);
            starts[column + 1] = starts[column] + rows.length;
        }
        int[] rows = entries.build().toArray();
        double[] values = random.doubles(rows.length, -1, 1).toArray();
        double[] solution = random.doubles(4L * size, -1, 1).toArray();
        double[] sides = new double[solution.length];
        for (int column = 0; column < size; column++) {
            values[starts[column + 1] - 1] = 12;
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                for (int side = 0; side < 4; side++) {
                    sides[4 * rows[entry] + side] += values[entry] * solution[4 * column + side];
                    sides[4 * column + side] +=
                            rows[entry] == column ? 0 : values[entry] * solution[4 * rows[entry] + side];
                }
            }
        }
        SolverRequest request = SolverRequest.of(starts, rows);

        double[] inOrder = solve(request, values, sides);
        double[] backwards = solve(
                request.withTasks((count, task) -> IntStream.range(0, count).forEach(k -> task.accept(count - 1 - k))),
                values,
                sides);

        assertThat(inOrder).containsExactly(solution, within(1e-5)).isEqualTo(backwards);
    }

    private static double[] solve(SolverRequest request, double[] values, double[] sides) {
        Factorization factorization = new SupernodalSolver().analyse(request).newFactorization();
        factorization.factor(values);
        double[] result = sides.clone();
        factorization.solve(result, 4);
        return result;
    }
}
