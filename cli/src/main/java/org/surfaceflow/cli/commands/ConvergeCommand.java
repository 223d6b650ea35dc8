package org.surfaceflow.cli.commands;

import static org.surfaceflow.cli.options.OptionValues.set;
import static org.surfaceflow.runs.input.BadInputException.checking;
import static org.surfaceflow.runs.input.BadInputException.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.cli.options.AdaptiveOptions;
import org.surfaceflow.cli.options.BoundaryOptions;
import org.surfaceflow.cli.options.EndOptions;
import org.surfaceflow.cli.options.FlowOptions;
import org.surfaceflow.cli.options.PinOption;
import org.surfaceflow.cli.options.PluginOption;
import org.surfaceflow.cli.options.SpeciesOption;
import org.surfaceflow.cli.terminal.ExitCode;
import org.surfaceflow.cli.terminal.OptionHints;
import org.surfaceflow.cli.terminal.ProgressLine;
import org.surfaceflow.io.MeshReader;
import org.surfaceflow.report.page.Json;
import org.surfaceflow.runs.input.BadInputException;
import org.surfaceflow.runs.input.Repairs;
import org.surfaceflow.simulation.End;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Simulation;
import org.surfaceflow.studies.Convergence;
import org.surfaceflow.studies.ConvergenceStudy;
import org.surfaceflow.studies.Estimate;
import org.surfaceflow.studies.SpaceConvergence;
import org.surfaceflow.studies.SpaceStudy;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "converge",
        customSynopsis = {
            "surfaceflow converge INPUT --flow NAME --time T --steps M [--levels L] [OPTION]...",
            "       surfaceflow converge INPUT --flow NAME --time T --space [--levels L] [OPTION]..."
        },
        description =
                "Measures a flow's order in time by halving the step, or its error in space by halving the edges.",
        footer = {
            "",
            "In time, each error is the farthest that a vertex ends from its place with twice the steps.",
            "In space, the area, the energy and the times of events are extrapolated, with error bars.",
            "Exit codes: 0 done; 2 bad usage or input; 3 a run stopped early."
        })
final class ConvergeCommand extends MeshCommand {
    @Mixin
    final FlowOptions flow = new FlowOptions();

    @Mixin
    final SpeciesOption species = new SpeciesOption();

    @Option(names = "--space", description = "Halves the edge length, and the steps with it.")
    boolean space;

    @Option(
            names = "--levels",
            paramLabel = "L",
            description = "How many runs, at least 3. Default: 4, or 3 with --space.")
    private @Nullable Integer levels;

    @Option(names = "--json", description = "With --space: prints one JSON object.")
    boolean json;

    @ArgGroup(validate = false, heading = "%nThe end (--time, or with --space any one):%n")
    EndOptions endOptions = new EndOptions();

    @Mixin
    final PluginOption plugins = new PluginOption();

    @ArgGroup(validate = false, heading = "%nNumerics, as for run (without --space, --steps is required):%n")
    AdaptiveOptions numerics = new AdaptiveOptions();

    @Mixin
    final BoundaryOptions boundary = new BoundaryOptions();

    @Mixin
    final PinOption pins = new PinOption();

    @Override
    Repairs requested() {
        return pins.applyTo(super.requested().allowRims(boundary.allowsRims())).species(species.given());
    }

    @Override
    public Integer call() {
        return space ? inSpace() : inTime();
    }

    private Simulation simulation() {
        Simulation simulation = boundary.applyTo(load().simulation().plugins(plugins.load()));
        simulation = set(
                simulation,
                "--reference",
                numerics.reference,
                (it, file) -> it.reference(
                        MeshReader.create().allowRims(true).inspect(file).requireSurface()));
        return numerics.applyTo(flow.applyTo(simulation));
    }

    private int inTime() {
        Integer steps = numerics.steps;
        if (steps == null) {
            throw new BadInputException("give --steps M, the number of steps of the coarsest run, or --space");
        }
        require(!json, "--json needs --space");
        double time = endOptions.time();
        Simulation simulation = simulation();
        requireSpeciesCarried(simulation, End.time(time));
        ConvergenceStudy study =
                set(ConvergenceStudy.of(simulation, steps), "--grading", numerics.grading, ConvergenceStudy::grading);
        study = set(study, "--levels", levels, ConvergenceStudy::levels);
        ConvergenceStudy ready = set(study, "--threads", numerics.threads, ConvergenceStudy::threads);
        Convergence found = checking(() -> ready.runUntil(time));
        out().print(found.text());
        return exitCode(found.failures());
    }

    private void requireSpeciesCarried(Simulation simulation, End end) {
        if (!species.given().byName().isEmpty()) {
            try (Run run = checking(() -> simulation.start(end))) {
                species.given().requireCarried(run.result());
            }
        }
    }

    private int inSpace() {
        End end = endOptions.end();
        Simulation simulation = set(simulation(), "--threads", numerics.threads, Simulation::threads);
        requireSpeciesCarried(simulation, end);
        SpaceConvergence found;
        try (ProgressLine line = new ProgressLine(out())) {
            Simulation shown = streams().terminal() && !json
                    ? simulation.observe(step -> line.show(step, OptionalDouble.empty()))
                    : simulation;
            SpaceStudy study = set(SpaceStudy.of(shown), "--levels", levels, SpaceStudy::levels);
            found = checking(() -> study.run(end));
        }
        out().print(json ? Json.document(asJson(found)) : found.text());
        found.results()
                .get(found.results().size() - 1)
                .warnings()
                .forEach(warning -> streams().complain("warning: on the finest mesh, " + OptionHints.addTo(warning)));
        return exitCode(found.failures());
    }

    private static Map<String, Object> asJson(SpaceConvergence found) {
        Map<String, Object> estimates = new LinkedHashMap<>();
        for (Estimate estimate : found.estimates()) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("values", estimate.values());
            fields.put("order", Double.isFinite(estimate.order()) ? estimate.order() : null);
            fields.put("converges", estimate.converges());
            fields.put("extrapolated", estimate.value());
            fields.put("error", estimate.error());
            estimates.put(estimate.name(), fields);
        }
        return Map.of("estimates", estimates, "notes", found.notes(), "failures", found.failures());
    }

    private int exitCode(List<String> failures) {
        failures.forEach(failure -> streams().complain(OptionHints.addTo(failure)));
        return failures.isEmpty() ? ExitCode.SUCCESS : ExitCode.STOPPED;
    }
}
