package org.surfaceflow.studies.tracing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.surfaceflow.geometry.Surface;

/** What is kept of one run, by any scheme. */
public final class Trace {
    /**
     * The multiplier is exactly 1 where it was not used. The correction, which is relative to the volume, and the counts
     * are those of this step alone.
     */
    public record Row(
            int step,
            double time,
            double area,
            double volume,
            double volumeCorrection,
            double sigmaMax,
            double multiplier,
            int solves,
            int factorizations) {}

    public record Picture(double time, Surface surface) {}

    /** The variant that a run was made with, after the paper's own had stopped at a time. */
    public record Departure(Variant variant, double stop) {}

    private final String label;
    private final List<Double> pictureTimes;
    private final List<Row> rows = new ArrayList<>();
    private final List<Picture> pictures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int timesPassed;
    private boolean finished;
    private Optional<Departure> departure = Optional.empty();

    public Trace(String label, List<Double> pictureTimes) {
        this.label = label;
        this.pictureTimes = pictureTimes;
    }

    public void add(Row row, Supplier<Surface> surface) {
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
    public void end(boolean reachedEnd, String message, Surface surface) {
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

    public Optional<Departure> departure() {
        return departure;
    }

    public String label() {
        return label;
    }

    public boolean finished() {
        return finished;
    }

    public List<String> notes() {
        return notes;
    }

    public List<Row> rows() {
        return rows;
    }

    public List<Picture> pictures() {
        return pictures;
    }

    public Row first() {
        return rows.get(0);
    }

    public Row last() {
        return rows.get(rows.size() - 1);
    }

    public Surface lastSurface() {
        return pictures.get(pictures.size() - 1).surface();
    }

    public double sum(ToDoubleFunction<Row> quantity) {
        return rows.stream().mapToDouble(quantity).sum();
    }

    public double max(ToDoubleFunction<Row> quantity) {
        return rows.stream().mapToDouble(quantity).max().orElseThrow();
    }

    public double volumeChange(Row row) {
        return row.volume() / first().volume() - 1;
    }

    public double volumeDrift() {
        return max(row -> Math.abs(volumeChange(row)));
    }

    /** Returns the relative rise of the area in a step; zero if it fell. */
    public double areaRise(Row row) {
        return row.step() == 0
                ? 0
                : Math.max(0, row.area() / rows.get(row.step() - 1).area() - 1);
    }

    /** Returns the largest relative difference of the areas, from a time on, over the steps that both runs took. */
    public double areaGap(Trace other, double from) {
        return rows.stream()
                .limit(other.rows.size())
                .filter(row -> row.time() >= from)
                .mapToDouble(row -> Math.abs(other.rows.get(row.step()).area() / row.area() - 1))
                .max()
                .orElse(Double.NaN);
    }

    /** Returns the last sigma_max over the first; NaN if the run stopped early. */
    public double sigmaGrowth() {
        return finished ? last().sigmaMax() / first().sigmaMax() : Double.NaN;
    }

    public double solvesPerStep() {
        return sum(Row::solves) / last().step();
    }
}
