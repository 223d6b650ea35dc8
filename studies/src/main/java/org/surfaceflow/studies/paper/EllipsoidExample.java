package org.surfaceflow.studies.paper;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.surfaceflow.studies.results.Claim;
import org.surfaceflow.studies.results.ErrorSeries;
import org.surfaceflow.studies.results.KnownMiss;
import org.surfaceflow.studies.results.NumberText;
import org.surfaceflow.studies.results.Plot;
import org.surfaceflow.studies.results.Section;
import org.surfaceflow.studies.tracing.Job;
import org.surfaceflow.studies.tracing.Schedule;
import org.surfaceflow.studies.tracing.Trace;
import org.surfaceflow.studies.tracing.Tracer;
import org.surfaceflow.studies.tracing.Variant;

/** The 2:1:1 ellipsoid: the order in time by halving the step, and the multiplier's order on four meshes. */
final class EllipsoidExample implements Example {
    /** The paper's |λ − 1| at a time, on its four meshes. */
    record InSpace(double endTime, int steps, List<Double> errors) {}

    private static final List<Integer> PAPER_VERTICES = List.of(1806, 3816, 7446, 11856);
    private static final List<Double> PAPER_DIAMETERS = List.of(0.235, 0.144, 0.105, 0.0855);

    private final String name;
    private final String title;
    private final InSpace inSpace;
    private final boolean quick;
    private final List<TimeTable> timeTables;
    private final List<Ellipsoid> meshes;
    private final List<Job<Trace>> refinements;

    EllipsoidExample(
            String name, String title, String flow, List<TimeTable> timeTables, InSpace inSpace, boolean quick) {
        this.name = name;
        this.title = title;
        this.inSpace = inSpace;
        this.quick = quick;
        this.timeTables = timeTables;
        meshes = PAPER_VERTICES.stream()
                .map(count -> Ellipsoid.regular(quick ? count / 12 : count))
                .toList();
        Schedule schedule = new Schedule(inSpace.endTime(), inSpace.steps(), 1, TimeTable.TOLERANCE, List.of(0.0));
        refinements = meshes.stream()
                .map(mesh -> new Tracer(name, mesh.surface())
                        .ours(
                                mesh.sphere().vertexCount() + " vertices",
                                Variant.PUBLISHED.applyTo(mesh.simulation(flow)),
                                schedule))
                .toList();
    }

    @Override
    public List<Job<Trace>> jobs() {
        return Stream.concat(timeTables.stream().flatMap(TimeTable::jobs), refinements.stream())
                .toList();
    }

    @Override
    public Section section() {
        Section section = new Section(name, title, Job.results(jobs()));
        List<Trace> byStep = timeTables.get(0).atPaperSteps();
        Trace finest = byStep.get(byStep.size() - 1);
        section.paragraphs.add(NumberText.format(
                "The published scheme with alpha = 1 and tolerance %.0e. The mesh is a geodesic sphere, stretched; the sphere is"
                        + " the reference. The errors in time are on %d vertices (the paper: 1320).",
                TimeTable.TOLERANCE, finest.lastSurface().vertexCount()));
        if (!quick) {
            section.paragraphs.add("They are also measured on an unstructured mesh of 1312 vertices, made by Gmsh.");
        }
        section.claims.addAll(RunClaims.ofStructure(section.traces, TimeTable.TOLERANCE, KnownMiss.NONE));
        timeTables.forEach(table -> table.addTo(section));
        addMultiplierTable(section);
        double growth = finest.solvesPerStep() / byStep.get(0).solvesPerStep();
        section.claims.add(Claim.atMost(
                        "Shorter steps do not take many more iterations",
                        "solves per step, finest / coarsest,",
                        growth,
                        1.5)
                .onCondition(RunClaims.OUR_SOLVES));
        section.plots.addAll(Plot.histories(byStep.subList(0, 3), false));
        section.pictured.add(finest);
        return section;
    }

    private void addMultiplierTable(Section section) {
        ErrorSeries ours = new ErrorSeries(
                meshes.stream().map(Ellipsoid::longestEdge).toList(),
                Job.results(refinements).stream()
                        .map(trace -> trace.finished() ? Math.abs(trace.last().multiplier() - 1) : Double.NaN)
                        .toList());
        ErrorSeries paper = new ErrorSeries(PAPER_DIAMETERS, inSpace.errors());
        String caption = NumberText.format(
                "|lambda - 1| at t = %s, on %s vertices (the paper: %s)",
                NumberText.plain(inSpace.endTime()),
                listed(meshes.stream().map(mesh -> mesh.sphere().vertexCount())),
                listed(PAPER_VERTICES.stream()));
        section.tables.add(ours.beside(paper, "multiplier", caption, "h"));
        section.claims.add(
                Claim.near("The multiplier tends to 1 at second order in h", "fitted order", ours.fittedOrder(), 2, 0.3)
                        .unjudgedIf(quick));
        section.claims.add(
                Claim.atMost("The multiplier's errors are the paper's", "largest factor", ours.factorFrom(paper), 2)
                        .unjudgedIf(quick));
    }

    private static String listed(Stream<Integer> counts) {
        return counts.map(String::valueOf).collect(Collectors.joining(", "));
    }
}
