package org.surfaceflow.discretization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.surfaceflow.discretization.flows.Dispersion;
import org.surfaceflow.discretization.stability.SmallSystem;

/**
 * Fits 1/(1 + t r) by solves with M + p A, where r is a flow's rate of decay. On a wave with the eigenvalue λ = k² of
 * M⁻¹A, such a solve multiplies by 1/(1 + p λ). Each solve takes the result of the one before, and the fit is a weighted
 * sum of all their results.
 *
 * <p>The first few shifts are the corners of the Bode plot: one for every two orders, at the wave where the rate gains
 * them. Their product alone is exact for order 2, and falls short by up to 2 for order 4 and by 4 for order 6. Further
 * solves with the largest shift take out that hump, and where the product does not serve, as for an odd order, a
 * ladder of smaller shifts branches off before the last corner.
 *
 * @param solves in their order
 * @param corners how many come from the Bode plot; if their product serves, they are the first
 * @param weights that of the result after each solve
 * @param productServes whether the product of the corners' solves is as good as for an even order
 */
@SuppressWarnings("ArrayRecordComponent")
record RationalFit(List<Solve> solves, int corners, double[] weights, boolean productServes) {
    /** A solve with M + shift × A. The result of one that {@code branches} is not passed on to the next. */
    record Solve(double shift, boolean branches) {}

    /** The relative error at which a fit is good enough. */
    private static final double MISFIT = 0.15;

    /** Shifts within this ratio share a factor. */
    private static final double NEAR = 4;

    /** The ratio between the shifts of the ladder. */
    private static final double RUNG = 20;

    /** λ is sampled by doubling, from so many doublings below the wave that relaxes within the step. */
    private static final int BELOW = 6;

    private static final int FEWEST_ABOVE = 10;
    private static final int MOST_ABOVE = 25;

    /** The weight of the longest wave, which carries the volume, and of the shortest, which an extrapolation excites. */
    private static final double ENDS = 1000;

    /** Fits a step with θτ = {@code t}, up to about the largest eigenvalue of a mesh. */
    static RationalFit of(Dispersion dispersion, double t, double largestEigenvalue) {
        double k = dispersion.waveNumber(1 / t);
        int above = Math.max(FEWEST_ABOVE, Math.min(MOST_ABOVE, 1 + Math.getExponent(largestEigenvalue / (k * k))));
        Samples samples = new Samples(new double[BELOW + above + 1], new double[BELOW + above + 1]);
        for (int j = 0; j < samples.eigenvalues.length; j++) {
            samples.eigenvalues[j] = j == 0 ? 0 : Math.scalb(k * k, j - BELOW);
            samples.rates[j] = j == 0 ? 0 : t * dispersion.rate(Math.sqrt(samples.eigenvalues[j]));
        }
        List<Double> corners = samples.corners();
        List<Solve> solves = new ArrayList<>(
                corners.stream().map(shift -> new Solve(shift, false)).toList());
        double[] product = new double[corners.size()];
        product[product.length - 1] = 1;
        double[] ratios = samples.ratios(solves, product);
        boolean serves =
                Arrays.stream(ratios).allMatch(ratio -> ratio < 1 + MISFIT && ratio > Math.scalb(1.0, -corners.size()));
        RationalFit fit = new RationalFit(List.copyOf(solves), corners.size(), product, serves);
        if (!serves) {
            solves.addAll(corners.size() - 1, samples.ladder(corners));
        }
        double least = misfit(ratios);
        for (int repeats = 0; repeats <= 2 * corners.size() && least > MISFIT; repeats++) {
            double[] weights = samples.leastSquares(solves);
            double misfit = misfit(samples.ratios(solves, weights));
            if (misfit < least) {
                least = misfit;
                fit = new RationalFit(List.copyOf(solves), corners.size(), weights, serves);
            }
            solves.add(new Solve(Collections.max(corners), false));
        }
        return fit;
    }

    private static double misfit(double[] ratios) {
        return Arrays.stream(ratios).map(ratio -> Math.abs(ratio - 1)).max().orElseThrow();
    }

    /** Some eigenvalues, and t r at each. */
    private record Samples(double[] eigenvalues, double[] rates) {
        /** The solve that stands for the flow's outer Laplacian comes first, which is that of the second corner. */
        List<Double> corners() {
            List<Double> shifts = new ArrayList<>(List.of(1 / eigenvalues[BELOW]));
            double lastSlope = 0;
            for (int j = BELOW; j + 1 < rates.length; j++) {
                double slope = StrictMath.log(rates[j + 1] / rates[j]) / StrictMath.log(2);
                while (slope > shifts.size() + 0.499) {
                    double early = j == BELOW ? 0.5 : (slope - shifts.size() - 0.499) / (slope - lastSlope);
                    double shift = StrictMath.pow(2, early - 0.5) / eigenvalues[j];
                    double before = shifts.get(shifts.size() - 1);
                    shifts.add(NEAR * shift > before ? before : shift);
                }
                lastSlope = slope;
            }
            Collections.swap(shifts, 0, Math.min(1, shifts.size() - 1));
            return shifts;
        }

        List<Solve> ladder(List<Double> corners) {
            List<Solve> rungs = new ArrayList<>();
            double shortest = eigenvalues[eigenvalues.length - 1];
            for (double rung = Collections.max(corners) / RUNG; NEAR * rung * shortest > 1; rung /= RUNG) {
                double shift = rung;
                if (corners.stream().allMatch(corner -> corner > NEAR * shift || shift > NEAR * corner)) {
                    rungs.add(new Solve(shift, true));
                }
            }
            return rungs;
        }

        /** Returns what each solve leaves of a sample, over what the true inverse would. */
        private double[] results(List<Solve> solves, int sample) {
            double[] results = new double[solves.size()];
            double left = 1 + rates[sample];
            for (int i = 0; i < results.length; i++) {
                results[i] = left / (1 + solves.get(i).shift() * eigenvalues[sample]);
                left = solves.get(i).branches() ? left : results[i];
            }
            return results;
        }

        double[] ratios(List<Solve> solves, double[] weights) {
            double[] ratios = new double[rates.length];
            for (int j = 0; j < ratios.length; j++) {
                double[] results = results(solves, j);
                for (int i = 0; i < results.length; i++) {
                    ratios[j] += weights[i] * results[i];
                }
            }
            return ratios;
        }

        double[] leastSquares(List<Solve> solves) {
            int count = solves.size();
            double[][] normal = new double[count][count + 1];
            for (int j = 0; j < rates.length; j++) {
                double[] results = results(solves, j);
                for (int row = 0; row < count; row++) {
                    for (int column = 0; column <= count; column++) {
                        normal[row][column] += (j == 0 || j == rates.length - 1 ? ENDS : 1)
                                * results[row]
                                * (column < count ? results[column] : 1);
                    }
                }
            }
            return SmallSystem.solve(normal);
        }
    }
}
