package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Status;
import org.surfaceflow.simulation.Step;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Table;

/** What a {@link SpaceStudy} found. */
public final class SpaceConvergence {
    private final List<Step> starts;
    private final List<Result> results;
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    SpaceConvergence(List<Step> starts, List<Result> results) {
        this.starts = starts;
        this.results = List.copyOf(results);
        boolean sameEnd = results.stream().map(Result::status).distinct().count() == 1;
        for (int level = 0; level < results.size(); level++) {
            Result result = results.get(level);
            // All runs may stop at a singularity, if its time is what is wanted.
            if (!result.status().isSuccess() && !(sameEnd && result.status() == Status.SINGULARITY)) {
                failures.add("the run from " + starts.get(level).vertexCount() + " vertices ended early: "
                        + result.message());
            }
        }
        if (results.stream().allMatch(it -> it.status() == Status.FINISHED || it.status() == Status.EQUILIBRIUM)) {
            estimate("area", result -> result.last().area());
            estimate("volume", result -> result.last().volume());
            estimate("energy", result -> result.last().energy());
        } else {
            notes.add("Not all runs came to the end, so their areas and energies are not compared.");
        }
        Arrays.stream(Event.Kind.values()).forEach(this::estimateTimes);
        estimates.stream()
                .filter(estimate -> !estimate.converges())
                .forEach(estimate -> notes.add("'" + estimate.name()
                        + "' does not converge on these meshes, so its error bar is a guess; start from a finer one."));
    }

    private void estimate(String name, ToDoubleFunction<Result> figure) {
        estimates.add(
                new Estimate(name, results.stream().map(figure::applyAsDouble).toList()));
    }

    /** Events are matched by their order. If their number depends on the mesh, that is safe only for the first. */
    private void estimateTimes(Event.Kind kind) {
        List<Integer> counts =
                results.stream().map(result -> times(result, kind).size()).toList();
        int fewest = Collections.min(counts);
        boolean same = fewest == Collections.max(counts);
        if (!same) {
            notes.add("The number of " + kind.label() + " events depends on the mesh: " + counts + ".");
        }
        for (int event = 0; event < (same ? fewest : Math.min(1, fewest)); event++) {
            int index = event;
            estimate(
                    kind.label() + " " + (event + 1),
                    result -> times(result, kind).get(index));
        }
    }

    /** What is settled at the start belongs to the input. */
    private static List<Double> times(Result result, Event.Kind kind) {
        return result.events().stream()
                .filter(event -> event.kind() == kind && event.time() > 0)
                .map(Event::time)
                .toList();
    }

    /** Returns the area, the volume and the energy at the end, and the times of events. */
    public List<Estimate> estimates() {
        return List.copyOf(estimates);
    }

    /** Returns the estimate of a {@linkplain Estimate#name name}, if the runs gave one. */
    public Optional<Estimate> estimate(String name) {
        return estimates.stream()
                .filter(estimate -> estimate.name().equals(name))
                .findFirst();
    }

    /** Returns the runs' results, the coarsest first. */
    public List<Result> results() {
        return results;
    }

    /** Returns why figures are missing, or are not to be trusted. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns why runs ended early; it is empty if none did. */
    public List<String> failures() {
        return List.copyOf(failures);
    }

    /** Returns the figures as tables for people to read. */
    public String text() {
        List<List<String>> levels = new ArrayList<>();
        List<String> header = new ArrayList<>(List.of(""));
        for (int level = 0; level < results.size(); level++) {
            Step start = starts.get(level);
            header.add("level " + (level + 1));
            levels.add(List.of(
                    Integer.toString(level + 1),
                    Integer.toString(start.vertexCount()),
                    NumberText.format(
                            "%.4g",
                            Math.sqrt(4
                                    * start.area()
                                    / (Math.sqrt(3) * start.surface().triangleCount()))),
                    Integer.toString(results.get(level).last().number()),
                    results.get(level).status().label()));
        }
        header.addAll(List.of("order", "extrapolated", "error bar"));
        return new Table("levels", "", List.of("level", "vertices", "edge", "steps", "status"), levels).text()
                + "\n"
                + new Table(
                                "estimates",
                                "",
                                header,
                                estimates.stream().map(SpaceConvergence::row).toList())
                        .text()
                + notes.stream().map(note -> note + "\n").collect(Collectors.joining());
    }

    private static List<String> row(Estimate estimate) {
        List<String> row = new ArrayList<>(List.of(estimate.name()));
        estimate.values().forEach(value -> row.add(NumberText.format("%.7g", value)));
        row.addAll(List.of(
                NumberText.fixed(estimate.order()),
                NumberText.format("%.7g", estimate.value()),
                NumberText.format("%.2g", estimate.error())));
        return row;
    }
}
