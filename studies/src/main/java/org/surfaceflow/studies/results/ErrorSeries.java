package org.surfaceflow.studies.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;

/** Errors against a step or mesh size that falls. An error that could not be measured is NaN. */
public record ErrorSeries(List<Double> sizes, List<Double> errors) {
    /** Returns how far each run ends from the next, whose steps are half as long. One that stopped early has no end. */
    public static ErrorSeries ofHalvings(double longestStep, List<Optional<Surface>> ends) {
        List<Double> sizes = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (int level = 0; level + 1 < ends.size(); level++) {
            Optional<Surface> coarse = ends.get(level);
            Optional<Surface> fine = ends.get(level + 1);
            sizes.add(Math.scalb(longestStep, -level));
            errors.add(coarse.isPresent() && fine.isPresent() ? distance(coarse.get(), fine.get()) : Double.NaN);
        }
        return new ErrorSeries(sizes, errors);
    }

    /** Returns the farthest that a vertex of one surface lies from the same vertex of the other. */
    private static double distance(Surface one, Surface other) {
        return IntStream.range(0, one.vertexCount())
                .mapToDouble(vertex ->
                        one.position(vertex).minus(other.position(vertex)).length())
                .max()
                .orElseThrow();
    }

    /** Returns the order between an entry and the one before it; NaN for the first. */
    public double order(int index) {
        return index == 0
                ? Double.NaN
                : Math.log(errors.get(index - 1) / errors.get(index))
                        / Math.log(sizes.get(index - 1) / sizes.get(index));
    }

    public ErrorSeries first(int count) {
        return new ErrorSeries(sizes.subList(0, count), errors.subList(0, count));
    }

    public double finestSize() {
        return sizes.get(sizes.size() - 1);
    }

    public double finestOrder() {
        return order(errors.size() - 1);
    }

    /** Returns the least-squares slope of log error against log size. */
    public double fittedOrder() {
        double[] x = sizes.stream().limit(errors.size()).mapToDouble(Math::log).toArray();
        double mean = Arrays.stream(x).sum() / x.length;
        return IntStream.range(0, x.length)
                        .mapToDouble(i -> (x[i] - mean) * Math.log(errors.get(i)))
                        .sum()
                / Arrays.stream(x).map(log -> (log - mean) * (log - mean)).sum();
    }

    /** Returns the largest factor, either way, between an error and the other series'. */
    public double factorFrom(ErrorSeries other) {
        return IntStream.range(0, errors.size())
                .mapToDouble(i -> factorFrom(other, i))
                .max()
                .orElseThrow();
    }

    public double factorFrom(ErrorSeries other, int index) {
        return Math.exp(Math.abs(Math.log(errors.get(index) / other.errors.get(index))));
    }

    /** Returns a table of both series. The paper's may be the shorter. */
    public Table beside(ErrorSeries paper, String name, String caption, String size) {
        List<List<String>> rows = IntStream.range(0, errors.size())
                .mapToObj(i -> Stream.concat(cells(i), paper.cells(i)).toList())
                .toList();
        return new Table(
                name,
                caption,
                List.of(size, "error", "order", "paper's " + size, "paper's error", "paper's order"),
                rows);
    }

    private Stream<String> cells(int index) {
        return index < errors.size()
                ? Stream.of(
                        NumberText.scientific(sizes.get(index)),
                        NumberText.scientific(errors.get(index)),
                        NumberText.fixed(order(index)))
                : Stream.of(NumberText.MISSING, NumberText.MISSING, NumberText.MISSING);
    }
}
