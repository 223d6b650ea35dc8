package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.simulation.Simulation;

/** One of the paper's tables of errors in time, on our ellipsoid. */
final class TimeTable {
    /**
     * What the paper prints. Its coarsest step is endTime / steps, and each error is between a step and its half.
     *
     * @param settled false if these steps do not show the order on a regular mesh, so that the table needs more runs
     */
    record Printed(FirstStep start, double endTime, int steps, double order, boolean settled, List<Double> errors) {}

    static final double TOLERANCE = 5e-12;

    /** Over 20,000 steps, what the paper's tolerance leaves would add up to a good part of the error. */
    private static final double FINE_TOLERANCE = 1e-13;

    private static final int FURTHER_HALVINGS = 3;
    private static final int SHAKEN_MESHES = 5;
    private static final double SHAKE = 0.25;
    private static final double ORDER_MARGIN = 0.15;
    private static final double ERROR_FACTOR = 2;

    private final String example;
    private final String flow;
    private final Printed printed;
    private final boolean quick;
    private final int paperLevels;
    private final Halving regular;
    private final List<Halving> shaken;

    TimeTable(String example, String flow, Printed printed, Ellipsoid mesh, boolean quick) {
        this.example = example;
        this.flow = flow;
        this.printed = printed;
        this.quick = quick;
        paperLevels = printed.errors().size() + 1;
        regular = halving(label(), mesh, paperLevels + (printed.settled() ? 0 : FURTHER_HALVINGS));
        shaken = printed.settled() || quick
                ? List.of()
                : IntStream.rangeClosed(1, SHAKEN_MESHES)
                        .mapToObj(seed ->
                                halving(label() + ", " + shakenLabel(seed), mesh.shaken(SHAKE, seed), paperLevels))
                        .toList();
    }

    private String label() {
        return printed.start() == FirstStep.EULER ? "Euler start" : "Crank-Nicolson start";
    }

    private static String shakenLabel(int seed) {
        return "shaken " + seed;
    }

    /** Runs that are subtracted from each other must be of one scheme, so these have nothing to fall back on. */
    private Halving halving(String label, Ellipsoid mesh, int levels) {
        Simulation simulation = Variant.PUBLISHED.applyTo(mesh.simulation(flow).firstStep(printed.start()));
        Runs runs = new Runs(example, mesh.surface());
        List<Job<Trace>> jobs = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            int steps = printed.steps() << level;
            double tolerance = level < paperLevels ? TOLERANCE : FINE_TOLERANCE;
            Schedule schedule = new Schedule(printed.endTime(), steps, 1, tolerance, List.of(0.0));
            jobs.add(runs.ours(label + ", " + steps + " steps", simulation, schedule));
        }
        return new Halving(printed.endTime(), printed.steps(), jobs);
    }

    Stream<Job<Trace>> jobs() {
        return Stream.concat(Stream.of(regular), shaken.stream()).flatMap(halving -> halving.jobs().stream());
    }

    /** Returns the runs on the regular mesh at the paper's steps, the coarsest first. */
    List<Trace> atPaperSteps() {
        return Job.results(regular.jobs().subList(0, paperLevels));
    }

    void addTo(Section section) {
        ErrorSeries all = regular.errors();
        ErrorSeries ours = all.first(printed.errors().size());
        ErrorSeries paper = new ErrorSeries(ours.sizes(), printed.errors());
        String name = printed.start() == FirstStep.EULER ? "time-euler" : "time";
        String caption = "Error in time at t = " + Text.plain(printed.endTime()) + ", " + label();
        section.tables.add(all.beside(paper, name, caption, "tau"));
        section.claims.add(Claim.near(
                "The order in time is " + Text.plain(printed.order()) + " (" + label() + ")",
                "finest order, at tau = " + Text.scientific(all.finestSize()) + ",",
                all.finestOrder(),
                printed.order(),
                ORDER_MARGIN));

        List<ErrorSeries> irregular = shaken.stream().map(Halving::errors).toList();
        Claim order = orderAtPaperSteps(ours)
                .explainedBy(irregular.stream().map(this::orderAtPaperSteps).toList());
        Claim errors = errors(ours, paper)
                .explainedBy(
                        irregular.stream().map(series -> errors(series, paper)).toList());
        if (!printed.settled()) {
            section.claims.add(order.unless(quick));
            section.paragraphs.add(Text.format(
                    "The paper's steps are too long for the fast start, so with the %s the order is still rising at the last of"
                            + " them. The table goes on for %d more halvings, with tolerance %.0e.",
                    label(), FURTHER_HALVINGS, FINE_TOLERANCE));
        }
        section.claims.add(errors.unless(quick));
        if (!shaken.isEmpty()) {
            addShaken(section, name + "-shaken", ours, paper);
        }
    }

    private Claim orderAtPaperSteps(ErrorSeries series) {
        return Claim.near(
                "The paper's steps already show that order (" + label() + ")",
                "order at its finest step",
                series.finestOrder(),
                printed.order(),
                ORDER_MARGIN);
    }

    private Claim errors(ErrorSeries series, ErrorSeries paper) {
        return Claim.atMost(
                "The errors in time are the paper's (" + label() + ")",
                "largest factor",
                series.factorFrom(paper),
                ERROR_FACTOR);
    }

    private void addShaken(Section section, String name, ErrorSeries ours, ErrorSeries paper) {
        section.paragraphs.add("At the paper's steps the errors also depend on how regular the mesh is. To show it, the"
                + " sphere's vertices are shaken at random, each coordinate by up to " + SHAKE
                + " of an edge, and put back on"
                + " the sphere. An irregular mesh starts with ripples, which this scheme does not damp: they raise the"
                + " errors of long steps, and offset some of the error of short ones.");
        List<List<String>> rows = new ArrayList<>(List.of(row("regular", ours)));
        for (int i = 0; i < shaken.size(); i++) {
            rows.add(row(shakenLabel(i + 1), shaken.get(i).errors()));
        }
        rows.add(row("the paper's", paper));
        Stream<String> steps = IntStream.range(0, paper.errors().size()).mapToObj(i -> "tau0/" + (1 << i));
        List<String> header = Stream.concat(Stream.concat(Stream.of("mesh"), steps), Stream.of("last order"))
                .toList();
        section.tables.add(new Table(name, "Error in time on less regular meshes, " + label(), header, rows));
    }

    private static List<String> row(String mesh, ErrorSeries series) {
        List<String> row = new ArrayList<>(List.of(mesh));
        series.errors().forEach(error -> row.add(Text.scientific(error)));
        row.add(Text.fixed(series.finestOrder()));
        return row;
    }
}
