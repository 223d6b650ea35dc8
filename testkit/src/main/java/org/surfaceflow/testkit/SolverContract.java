package org.surfaceflow.testkit;

import static org.surfaceflow.testkit.Checks.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverException;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;
import org.surfaceflow.solver.TaskRunner;

/**
 * The tests that every back end must pass. Extend it in a JUnit 5 test.
 *
 * <p>It asks for four correct digits, on matrices for which factors in single precision can give them.
 */
public abstract class SolverContract {
    private static final double FOUR_DIGITS = 1e-4;
    private static final int WIDTH = 18;

    private final GridMatrix soft = new GridMatrix(WIDTH, 0.01);
    private final GridMatrix stiff = new GridMatrix(WIDTH, 30);

    /** For subclasses. */
    protected SolverContract() {}

    /** Returns the back end to test. */
    protected abstract SolverProvider provider();

    @Test
    final void describesItself() {
        Checks.requireLabels(provider().name(), provider().description());
    }

    @Test
    final void solvesToFourDigits() {
        for (int width : new int[] {1, 2, 5, 30}) {
            for (double stiffness : new double[] {0, 1, 30}) {
                GridMatrix matrix = new GridMatrix(width, stiffness);
                requireAccurate(factored(matrix), matrix, "with " + width * width + " unknowns");
            }
        }
    }

    @Test
    final void solvesBadlyScaledMatrices() {
        for (int[] powers : new int[][] {{-8, 8}, {-30, -30}, {30, 30}}) {
            GridMatrix matrix = new GridMatrix(WIDTH, 30);
            matrix.rescale(powers[0], powers[1]);
            requireAccurate(factored(matrix), matrix, "on a badly scaled matrix (see SolverRequest.equilibrate)");
        }
    }

    @Test
    final void solvesSeveralSidesOfAnySize() {
        Factorization factorization = factored(stiff);
        double[] sizes = {1, 1e-15, 0, 1e15, -1};
        for (int count : new int[] {3, 1, 5, 2, 4}) {
            double[] sides = sides(sizes, count);
            factorization.solve(sides, count);
            for (int side = 0; side < count; side++) {
                double error = stiff.error(scaled(sizes[side], stiff.solution(side)), column(sides, count, side));
                require(
                        error <= FOUR_DIGITS,
                        "Side %d of %d, of size %s, has a relative error of %.3g. Entry i of side k is at"
                                + " count * i + k, and each side needs four digits of its own.",
                        side,
                        count,
                        sizes[side],
                        error);
            }
        }
    }

    @Test
    final void solvesShortStepsToATenth() {
        provider().forShortSteps().ifPresent(backEnd -> {
            GridMatrix matrix = new GridMatrix(2 * WIDTH, 0.5);
            Factorization inverse = backEnd.analyse(matrix.request()).newFactorization();
            inverse.factor(matrix.values.clone());
            for (int count : new int[] {3, 1, 2}) {
                double[][] wanted =
                        IntStream.range(0, count).mapToObj(matrix::solution).toArray(double[][]::new);
                double[][] given = Arrays.stream(wanted).map(matrix::times).toArray(double[][]::new);
                double[] sides = IntStream.range(0, count * given[0].length)
                        .mapToDouble(i -> given[i % count][i / count])
                        .toArray();
                inverse.solve(sides, count);
                for (int side = 0; side < count; side++) {
                    double error = matrix.error(wanted[side], column(sides, count, side));
                    require(error <= 0.1, "The back end for short steps has a relative error of %.3g.", error);
                }
            }
        });
    }

    @Test
    final void refactors() {
        Factorization factorization = factored(soft);
        requireAccurate(factorization, soft, "on the first matrix");
        factorization.factor(stiff.values.clone());
        requireAccurate(factorization, stiff, "after factoring a second matrix");
    }

    @Test
    final void givesTheSameBitsWhateverCameBefore() {
        Factorization used = factored(soft);
        requireAccurate(used, soft, "on the first matrix");
        used.factor(stiff.values.clone());
        requireAsFresh(used, "after another matrix; a resumed run would differ");
        requireAsFresh(used, "after an earlier solve; do not start from the last solution");
    }

    @Test
    final void givesTheSameBitsInAnyOrderOfTasks() {
        TaskRunner backwards = (count, task) -> IntStream.range(0, count).forEach(k -> task.accept(count - 1 - k));
        TaskRunner parallel =
                (count, task) -> IntStream.range(0, count).parallel().forEach(task);
        for (TaskRunner runner : new TaskRunner[] {backwards, parallel}) {
            SolverRequest request = stiff.request().withTasks(runner);
            Factorization factorization = provider().analyse(request).newFactorization();
            factorization.factor(stiff.values.clone());
            requireAsFresh(factorization, "when its tasks run in another order or at the same time");
        }
    }

    @Test
    final void keepsFactorizationsApart() {
        Analysis analysis = provider().analyse(soft.request());
        Factorization first = analysis.newFactorization();
        Factorization second = analysis.newFactorization();
        first.factor(soft.values.clone());
        second.factor(stiff.values.clone());
        requireAccurate(first, soft, "beside a second factorisation from the same analysis");
        requireAccurate(second, stiff, "beside a first factorisation from the same analysis");
    }

    @Test
    final void onlyBorrowsTheValues() {
        Factorization factorization = provider().analyse(stiff.request()).newFactorization();
        double[] lent = stiff.values.clone();
        factorization.factor(lent);
        require(Arrays.equals(lent, stiff.values), "factor changed the values that it was lent; work on a copy.");
        System.arraycopy(soft.values, 0, lent, 0, lent.length);
        requireAccurate(factorization, stiff, "once the caller has reused the array of values");
    }

    @Test
    final void refusesSingularMatrices() {
        requireRefused(stiff.endingInBlock(1, 1), "a singular matrix");
        requireRefused(stiff.endingInBlock(0, 0), "a matrix with a row of zeros");
    }

    @Test
    final void refusesIndefiniteMatrices() {
        requireRefused(stiff.endingInBlock(2, 1), "an indefinite matrix with a positive diagonal");
        requireRefused(stiff.endingInBlock(0, -1), "a matrix with a negative diagonal entry");
    }

    @Test
    final void refusesMatricesThatAreNotFinite() {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            requireRefused(stiff.endingInBlock(bad, 1), "a matrix with " + bad + " off the diagonal");
            requireRefused(stiff.endingInBlock(0, bad), "a matrix with " + bad + " on the diagonal");
        }
    }

    private Factorization factored(GridMatrix matrix) {
        Factorization factorization = provider().analyse(matrix.request()).newFactorization();
        factorization.factor(matrix.values.clone());
        return factorization;
    }

    private static void requireAccurate(Factorization factorization, GridMatrix matrix, String when) {
        double[] expected = matrix.solution(0);
        double[] side = matrix.times(expected);
        factorization.solve(side, 1);
        double error = matrix.error(expected, side);
        require(error <= FOUR_DIGITS, "The relative error is %.3g %s; four digits are needed.", error, when);
    }

    private void requireAsFresh(Factorization factorization, String when) {
        double[] expected = sides(new double[] {1, 2, 3}, 3);
        double[] actual = expected.clone();
        factored(stiff).solve(expected, 3);
        factorization.solve(actual, 3);
        require(Arrays.equals(expected, actual), "The solution's bits differ from a fresh factorisation's %s.", when);
    }

    private void requireRefused(double[] values, String what) {
        Factorization factorization = factored(stiff);
        require(refuses(factorization, values, what), "Neither factor nor solve threw a SolverException for %s.", what);
        factorization.factor(stiff.values.clone());
        requireAsFresh(factorization, "after refusing " + what + "; it must stay usable");
    }

    private boolean refuses(Factorization factorization, double[] values, String what) {
        try {
            factorization.factor(values);
            factorization.solve(stiff.times(stiff.solution(0)), 1);
            return false;
        } catch (SolverException refusal) {
            return true;
        } catch (RuntimeException e) {
            throw new AssertionError("Only a SolverException lets a run go on after " + what + ", not " + e, e);
        }
    }

    /** Returns interleaved sides for the stiff matrix, whose solutions have the given sizes. */
    private double[] sides(double[] sizes, int count) {
        double[] sides = new double[count * WIDTH * WIDTH];
        for (int side = 0; side < count; side++) {
            double[] column = stiff.times(scaled(sizes[side], stiff.solution(side)));
            for (int row = 0; row < column.length; row++) {
                sides[count * row + side] = column[row];
            }
        }
        return sides;
    }

    private static double[] column(double[] sides, int count, int side) {
        return IntStream.range(0, sides.length / count)
                .mapToDouble(row -> sides[count * row + side])
                .toArray();
    }

    private static double[] scaled(double factor, double[] vector) {
        return Arrays.stream(vector).map(entry -> factor * entry).toArray();
    }
}
