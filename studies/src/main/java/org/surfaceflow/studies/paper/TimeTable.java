package org.surfaceflow.studies.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.ErrorSeries;
import org.surfaceflow.studies.results.KnownMiss;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.results.Table;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;
import org.surfaceflow.studies.tracing.Tracer;
import org.surfaceflow.studies.tracing.Variant;

/** One of the paper's tables of errors in time, on our regular ellipsoid and, unless quick, on one made by Gmsh. */
final class TimeTable {
    /** What the paper prints. Its coarsest step is endTime / steps, and each error is between a step and its half. */
    record Printed(FirstStep start, double endTime, int steps, double order, List<Double> errors) {}

    /** How the table misses on the regular mesh: in its last order, and in the error at one step alone. */
    record Misses(KnownMiss order, int row, KnownMiss factor) {
        static final Misses NONE = new Misses(KnownMiss.NONE, 0, KnownMiss.NONE);
    }

    static final double TOLERANCE = 5e-12;

    /** Over 20,000 steps, the residuals that the paper's tolerance allows would add up to a good part of the error. */
    private static final double FINE_TOLERANCE = 1e-13;

    private static final int FURTHER_HALVINGS = 3;
    private static final double ORDER_MARGIN = 0.15;
    private static final double ERROR_FACTOR = 2;

    private final String example;
    private final String flow;
    private final Printed printed;
    private final Misses known;
    private final boolean quick;
    private final int paperLevels;
    private final List<Job<Trace>> regular;
    private final List<Job<Trace>> gmsh;

    TimeTable(String example, String flow, Printed printed, Misses known, boolean quick) {
        this.example = example;
        this.flow = flow;
        this.printed = printed;
        this.known = known;
        this.quick = quick;
        paperLevels = printed.errors().size() + 1;
        regular = halving(
                label(), Ellipsoid.regular(quick ? 160 : 1320), paperLevels + (hasMisses() ? FURTHER_HALVINGS : 0));
        gmsh = quick ? List.of() : halving(gmshLabel(), Ellipsoid.byGmsh(), paperLevels);
    }

    private boolean hasMisses() {
        return !known.equals(Misses.NONE);
    }

    private String label() {
        return printed.start() == FirstStep.EULER ? "Euler start" : "Crank-Nicolson start";
    }

    private String gmshLabel() {
        return label() + ", Gmsh mesh";
    }

    /** The errors are differences between these runs, so none may fall back on another variant of the scheme. */
    private List<Job<Trace>> halving(String label, Ellipsoid mesh, int levels) {
        Simulation simulation = Variant.PUBLISHED.applyTo(mesh.simulation(flow).firstStep(printed.start()));
        Tracer tracer = new Tracer(example, mesh.surface());
        List<Job<Trace>> jobs = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            int steps = printed.steps() << level;
            double tolerance = level < paperLevels ? TOLERANCE : FINE_TOLERANCE;
            Schedule schedule = new Schedule(printed.endTime(), steps, 1, tolerance, List.of(0.0));
            jobs.add(tracer.ours(label + ", " + steps + " steps", simulation, schedule));
        }
        return jobs;
    }

    private ErrorSeries errorsOf(List<Job<Trace>> halving) {
        List<Optional<Surface>> ends = Job.results(halving).stream()
                .map(trace -> Optional.of(trace.lastSurface()).filter(end -> trace.finished()))
                .toList();
        return ErrorSeries.ofHalvings(printed.endTime() / printed.steps(), ends);
    }

    Stream<Job<Trace>> jobs() {
        return Stream.concat(regular.stream(), gmsh.stream());
    }

    /** Returns the runs on the regular mesh at the paper's steps, the coarsest first. */
    List<Trace> atPaperSteps() {
        return Job.results(regular.subList(0, paperLevels));
    }

    void addTo(Section section) {
        ErrorSeries all = errorsOf(regular);
        ErrorSeries ours = all.first(printed.errors().size());
        ErrorSeries paper = new ErrorSeries(ours.sizes(), printed.errors());
        String name = printed.start() == FirstStep.EULER ? "time-euler" : "time";
        String caption = "Error in time at t = " + NumberText.plain(printed.endTime()) + ", ";
        section.tables.add(all.beside(paper, name, caption + label(), "tau"));
        section.claims.add(order(label(), printed, all, known.order()));
        if (hasMisses()) {
            section.paragraphs.add(NumberText.format(
                    "With the %s the table goes on for %d halvings beyond the paper's, with tolerance %.0e. They only"
                            + " explain the order; it is judged at the paper's last step.",
                    label(), FURTHER_HALVINGS, FINE_TOLERANCE));
        }
        if (gmsh.isEmpty()) {
            section.claims.add(errors(label(), ours, paper).unjudgedIf(quick));
            return;
        }
        ErrorSeries byGmsh = errorsOf(gmsh);
        section.tables.add(byGmsh.beside(paper, name + "-gmsh", caption + gmshLabel(), "tau"));
        section.claims.add(explained(errors(label(), ours, paper), known, ours, byGmsh, paper));
        section.claims.add(order(gmshLabel(), printed, byGmsh, KnownMiss.NONE));
        section.claims.add(errors(gmshLabel(), byGmsh, paper));
        if (hasMisses()) {
            section.tables.add(byMesh(name, ours, byGmsh, paper));
        }
    }

    /** Judges at the paper's last step. A miss counts as known only if the further halvings reach the order. */
    static Claim order(String label, Printed printed, ErrorSeries series, KnownMiss known) {
        boolean reached = Math.abs(series.finestOrder() - printed.order()) <= ORDER_MARGIN;
        return Claim.near(
                        "The order in time is " + NumberText.plain(printed.order()) + " (" + label + ")",
                        "order at the paper's last step",
                        series.order(printed.errors().size() - 1),
                        printed.order(),
                        ORDER_MARGIN)
                .knownAs(
                        reached ? known : KnownMiss.NONE,
                        NumberText.format(
                                "On this mesh the paper's steps are too long to show it: it rises to %s at tau = %s.",
                                NumberText.fixed(series.finestOrder()), NumberText.scientific(series.finestSize())));
    }

    static Claim errors(String label, ErrorSeries series, ErrorSeries paper) {
        return Claim.atMost(
                "The errors in time are the paper's (" + label + ")",
                "largest factor",
                series.factorFrom(paper),
                ERROR_FACTOR);
    }

    /** A miss counts as known only if it is at the known step alone, and our two meshes differ there as much. */
    static Claim explained(Claim errors, Misses known, ErrorSeries ours, ErrorSeries byGmsh, ErrorSeries paper) {
        int row = known.row();
        boolean alone = IntStream.range(0, paper.errors().size())
                .allMatch(i -> i == row || ours.factorFrom(paper, i) <= ERROR_FACTOR);
        return errors.knownAs(
                alone && ours.factorFrom(byGmsh, row) > ERROR_FACTOR ? known.factor() : KnownMiss.NONE,
                NumberText.format(
                        "Only the error at tau = %s misses, and it depends on the mesh: it is %s on ours, %s on Gmsh's"
                                + " and %s in the paper.",
                        NumberText.scientific(ours.sizes().get(row)),
                        NumberText.scientific(ours.errors().get(row)),
                        NumberText.scientific(byGmsh.errors().get(row)),
                        NumberText.scientific(paper.errors().get(row))));
    }

    private Table byMesh(String name, ErrorSeries ours, ErrorSeries byGmsh, ErrorSeries paper) {
        Stream<String> steps = IntStream.range(0, paper.errors().size()).mapToObj(i -> "tau0/" + (1 << i));
        List<String> header = Stream.concat(Stream.concat(Stream.of("mesh"), steps), Stream.of("last order"))
                .toList();
        // The manual gives the file this name.
        return new Table(
                name + "-shaken",
                "Error in time by mesh, " + label(),
                header,
                List.of(row("regular", ours), row("Gmsh", byGmsh), row("the paper's", paper)));
    }

    private static List<String> row(String mesh, ErrorSeries series) {
        List<String> row = new ArrayList<>(List.of(mesh));
        series.errors().forEach(error -> row.add(NumberText.scientific(error)));
        row.add(NumberText.fixed(series.finestOrder()));
        return row;
    }
}
