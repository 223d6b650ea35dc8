package org.surfaceflow.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.surfaceflow.geometry.Resolution;
import org.surfaceflow.geometry.Shape;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.simulation.FirstStep;
import org.surfaceflow.simulation.Simulation;

/** The 2:1:1 ellipsoid: the order in time by halving the step, and the multiplier's order on four meshes. */
final class EllipsoidExample implements Example {
    /** One row of errors in the paper, each between a step and its half. */
    record TimeTable(FirstStep start, double order, List<Double> errors) {}

    /** The coarsest step of the time tables is endTime / steps. */
    record InTime(double endTime, int steps, List<TimeTable> tables) {}

    /** The paper's |λ − 1| at a time, on its four meshes. */
    record InSpace(double endTime, int steps, List<Double> errors) {}

    private static final double TOLERANCE = 5e-12;
    private static final int LEVELS = 6;
    private static final List<Integer> PAPER_VERTICES = List.of(1806, 3816, 7446, 11856);
    private static final List<Double> PAPER_DIAMETERS = List.of(0.235, 0.144, 0.105, 0.0855);

    private final String name;
    private final String title;
    private final String flow;
    private final InTime inTime;
    private final InSpace inSpace;
    private final boolean quick;
    private final List<List<Job<Trace>>> halvings = new ArrayList<>();
    private final List<Job<Trace>> refinements = new ArrayList<>();
    private final List<Shape> meshes;

    EllipsoidExample(String name, String title, String flow, InTime inTime, InSpace inSpace, boolean quick) {
        this.name = name;
        this.title = title;
        this.flow = flow;
        this.inTime = inTime;
        this.inSpace = inSpace;
        this.quick = quick;
        Shape shape = ellipsoid(quick ? 160 : 1320);
        // Runs that are subtracted from each other must be of one scheme, so these have nothing to fall back on.
        for (TimeTable table : inTime.tables()) {
            halvings.add(IntStream.range(0, LEVELS)
                    .map(level -> inTime.steps() << level)
                    .mapToObj(steps -> job(
                            label(table) + ", " + steps + " steps",
                            shape,
                            table.start(),
                            inTime.endTime(),
                            steps,
                            Variant.PUBLISHED))
                    .toList());
        }
        meshes = PAPER_VERTICES.stream()
                .map(count -> ellipsoid(quick ? count / 12 : count))
                .toList();
        for (Shape mesh : meshes) {
            String label = mesh.surface().vertexCount() + " vertices";
            refinements.add(job(
                    label,
                    mesh,
                    FirstStep.CRANK_NICOLSON,
                    inSpace.endTime(),
                    inSpace.steps(),
                    Variant.PUBLISHED,
                    Variant.DAMPED));
        }
    }

    private static Shape ellipsoid(int vertices) {
        return Shapes.ellipsoid(new Vector3(2, 1, 1), Resolution.vertices(vertices));
    }

    private static String label(TimeTable table) {
        return table.start() == FirstStep.EULER ? "Euler start" : "Crank-Nicolson start";
    }

    private Job<Trace> job(String label, Shape shape, FirstStep start, double endTime, int steps, Variant... variants) {
        Simulation simulation = Simulation.of(shape).flow(flow).alpha(1).firstStep(start);
        Schedule schedule = new Schedule(endTime, steps, 1, TOLERANCE, List.of(0.0));
        return new Runs(name, shape.surface()).firstThatFinishes(label, simulation, List.of(variants), schedule);
    }

    @Override
    public List<Job<Trace>> jobs() {
        return Stream.concat(halvings.stream().flatMap(List::stream), refinements.stream())
                .toList();
    }

    @Override
    public Section section() {
        Section section = new Section(name, title, Job.results(jobs()));
        List<Trace> byStep = Job.results(halvings.get(0));
        section.paragraphs.add(Text.format(
                "The published scheme with alpha = 1 and tolerance %.0e. The mesh is a geodesic sphere, stretched; the sphere is"
                        + " the reference. The errors in time are on %d vertices (the paper: 1320).",
                TOLERANCE, byStep.get(0).lastSurface().vertexCount()));
        section.claims.addAll(Claim.ofStructure(section.traces));
        for (int i = 0; i < halvings.size(); i++) {
            addTimeTable(section, inTime.tables().get(i), Job.results(halvings.get(i)));
        }
        addMultiplierTable(section);
        double growth = solvesPerStep(byStep.get(LEVELS - 1)) / solvesPerStep(byStep.get(0));
        section.claims.add(Claim.atMost(
                "Shorter steps do not take many more iterations", "solves per step, finest / coarsest,", growth, 1.5));
        section.plots.addAll(Plot.histories(byStep.subList(0, 3), false));
        section.pictured.add(byStep.get(LEVELS - 1));
        return section;
    }

    private static double solvesPerStep(Trace trace) {
        return trace.sum(Trace.Row::solves) / trace.last().step();
    }

    private void addTimeTable(Section section, TimeTable table, List<Trace> traces) {
        List<Double> taus = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (int level = 0; level + 1 < LEVELS; level++) {
            Trace coarse = traces.get(level);
            Trace fine = traces.get(level + 1);
            taus.add(inTime.endTime() / (inTime.steps() << level));
            errors.add(
                    coarse.finished() && fine.finished()
                            ? ErrorSeries.distance(coarse.lastSurface(), fine.lastSurface())
                            : Double.NaN);
        }
        ErrorSeries ours = new ErrorSeries(taus, errors);
        ErrorSeries paper = new ErrorSeries(taus, table.errors());
        boolean euler = table.start() == FirstStep.EULER;
        String caption = "Error in time at t = " + Text.plain(inTime.endTime()) + ", " + label(table);
        section.tables.add(beside(euler ? "time-euler" : "time", caption, "tau", ours, paper));
        // Undamped stiff modes make this order depend on the mesh, so a smaller mesh cannot decide it.
        boolean meshDependent = !euler && flow.equals(Runs.SURFACE_DIFFUSION);
        if (meshDependent) {
            section.paragraphs.add(
                    "Equal steps do not resolve the fast start, and with the Crank-Nicolson start nothing damps the stiff modes."
                            + " So at these steps the errors and orders depend on the mesh. The command converge repeats"
                            + " the table with shorter steps, with graded steps, or on other meshes.");
        }
        section.claims.add(Claim.near(
                        "The order in time is " + Text.plain(table.order()) + " (" + label(table) + ")",
                        "finest order",
                        ours.finestOrder(),
                        table.order(),
                        0.15)
                .unless(quick && meshDependent));
        section.claims.add(Claim.atMost(
                        "The errors in time are the paper's (" + label(table) + ")",
                        "largest factor",
                        ours.factorFrom(paper),
                        2)
                .unless(quick));
    }

    private void addMultiplierTable(Section section) {
        ErrorSeries ours = new ErrorSeries(
                meshes.stream().map(mesh -> longestEdge(mesh.surface())).toList(),
                Job.results(refinements).stream()
                        .map(trace -> trace.finished() ? Math.abs(trace.last().multiplier() - 1) : Double.NaN)
                        .toList());
        ErrorSeries paper = new ErrorSeries(PAPER_DIAMETERS, inSpace.errors());
        String caption = Text.format(
                "|lambda - 1| at t = %s, on %s vertices (the paper: %s)",
                Text.plain(inSpace.endTime()),
                meshes.stream().map(mesh -> mesh.surface().vertexCount()).toList(),
                PAPER_VERTICES);
        section.tables.add(beside("multiplier", caption.replaceAll("[\\[\\]]", ""), "h", ours, paper));
        section.claims.add(
                Claim.near("The multiplier tends to 1 at second order in h", "fitted order", ours.fittedOrder(), 2, 0.3)
                        .unless(quick));
        section.claims.add(
                Claim.atMost("The multiplier's errors are the paper's", "largest factor", ours.factorFrom(paper), 2)
                        .unless(quick));
    }

    private static Table beside(String name, String caption, String size, ErrorSeries ours, ErrorSeries paper) {
        List<List<String>> rows = IntStream.range(0, ours.errors().size())
                .mapToObj(i -> Stream.of(ours, paper)
                        .flatMap(series -> Stream.of(
                                Text.scientific(series.sizes().get(i)),
                                Text.scientific(series.errors().get(i)),
                                Text.fixed(series.order(i))))
                        .toList())
                .toList();
        return new Table(
                name,
                caption,
                List.of(size, "error", "order", "paper's " + size, "paper's error", "paper's order"),
                rows);
    }

    private static double longestEdge(Surface surface) {
        int[] corners = surface.connectivity().corners();
        return IntStream.range(0, corners.length)
                .mapToDouble(i -> surface.position(corners[i])
                        .minus(surface.position(corners[i - i % 3 + (i + 1) % 3]))
                        .length())
                .max()
                .orElseThrow();
    }
}
