package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.surfaceflow.geometry.Surface;

/** What is kept of one run, by any scheme. */
final class Trace {
    /**
     * The multiplier is exactly 1 where it was not used. The correction, which is relative to the volume, and the counts
     * are those of this step alone.
     */
    record Row(
            int step,
            double time,
            double area,
            double volume,
            double volumeCorrection,
            double sigmaMax,
            double multiplier,
            int solves,
            int factorizations) {}

    record Picture(double time, Surface surface) {}

    /** The variant that a run was made with, after the paper's own had stopped at a time. */
    record Departure(Variant variant, double stop) {}

    private final String label;
    private final List<Double> pictureTimes;
    private final List<Row> rows = new ArrayList<>();
    private final List<Picture> pictures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int timesPassed;
    private boolean finished;
    private Optional<Departure> departure = Optional.empty();

    Trace(String label, List<Double> pictureTimes) {
        this.label = label;
        this.pictureTimes = pictureTimes;
    }

    void add(Row row, Supplier<Surface> surface) {
        rows.add(row);
        int before = timesPassed;
        while (timesPassed < pictureTimes.size() && row.time() >= pictureTimes.get(timesPassed) * (1 - 1e-9)) {
            timesPassed++;
        }
        if (timesPassed > before) {
            pictures.add(new Picture(row.time(), surface.get()));
        }
    }

    /** Keeps the last surface, however far the run got. One that came to rest has finished too, and its message says so. */
    void end(boolean reachedEnd, String message, Surface surface) {
        finished = reachedEnd;
        if (pictures.isEmpty() || pictures.get(pictures.size() - 1).time() < last().time()) {
            pictures.add(new Picture(last().time(), surface));
        }
        if (!message.isEmpty()) {
            notes.add(label + ": " + message);
        }
    }

    /** Records that this run, made with a variant, takes the place of one that stopped. */
    void follows(Trace stopped, Variant variant) {
        double stop =
                stopped.departure.map(Departure::stop).orElse(stopped.last().time());
        departure = Optional.of(new Departure(variant, stop));
        notes.add(0, label + " departs from the paper: it was run again " + variant.description + ".");
        notes.addAll(0, stopped.notes);
    }

    Optional<Departure> departure() {
        return departure;
    }

    String label() {
        return label;
    }

    boolean finished() {
        return finished;
    }

    List<String> notes() {
        return notes;
    }

    List<Row> rows() {
        return rows;
    }

    List<Picture> pictures() {
        return pictures;
    }

    Row first() {
        return rows.get(0);
    }

    Row last() {
        return rows.get(rows.size() - 1);
    }

    Surface lastSurface() {
        return pictures.get(pictures.size() - 1).surface();
    }

    double sum(ToDoubleFunction<Row> quantity) {
        return rows.stream().mapToDouble(quantity).sum();
    }

    double max(ToDoubleFunction<Row> quantity) {
        return rows.stream().mapToDouble(quantity).max().orElseThrow();
    }

    double volumeChange(Row row) {
        return row.volume() / first().volume() - 1;
    }

    double volumeDrift() {
        return max(row -> Math.abs(volumeChange(row)));
    }

    /** Returns the relative rise of the area in a step; zero if it fell. */
    double areaRise(Row row) {
        return row.step() == 0
                ? 0
                : Math.max(0, row.area() / rows.get(row.step() - 1).area() - 1);
    }

    /** Returns the largest relative difference of the areas, from a time on, over the steps that both runs took. */
    double areaGap(Trace other, double from) {
        return rows.stream()
                .limit(other.rows.size())
                .filter(row -> row.time() >= from)
                .mapToDouble(row -> Math.abs(other.rows.get(row.step()).area() / row.area() - 1))
                .max()
                .orElse(Double.NaN);
    }

    /** Returns the last sigma_max over the first; NaN if the run stopped early. */
    double sigmaGrowth() {
        return finished ? last().sigmaMax() / first().sigmaMax() : Double.NaN;
    }

    double solvesPerStep() {
        return sum(Row::solves) / last().step();
    }
}
