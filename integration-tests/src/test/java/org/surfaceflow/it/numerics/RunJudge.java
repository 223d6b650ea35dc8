package org.surfaceflow.it.numerics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.SurfaceField;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.it.numerics.RandomRun.Keeps;
import org.surfaceflow.simulation.BoundaryMode;
import org.surfaceflow.simulation.Event;
import org.surfaceflow.simulation.Result;
import org.surfaceflow.simulation.Run;
import org.surfaceflow.simulation.Step;

/** Follows a {@link RandomRun} step by step, and lists the promises that it breaks. */
final class RunJudge {
    /** Beyond either bound a run of this size crawls. */
    private static final int MOST_STEPS = 1500;

    private static final int MOST_MESHES = 150;

    record Verdict(Result result, int meshes, List<String> faults) {}

    private final RandomRun drawn;
    private final Census first;
    /** How far a coordinate may be off by rounding alone, which grows with the distance from the origin. */
    private final double rounding;
    /** The first fault of each kind. */
    private final Map<String, String> faults = new LinkedHashMap<>();

    private RunJudge(RandomRun drawn) {
        this.drawn = drawn;
        first = Census.of(drawn.input, drawn.origin);
        rounding = 4 * Math.ulp(drawn.origin.length() + 10 * drawn.scale);
    }

    static Verdict judge(RandomRun drawn) {
        return new RunJudge(drawn).follow();
    }

    private Verdict follow() {
        try (Run run = drawn.simulation.start(drawn.end())) {
            Result result = run.result();
            Census census = first;
            int meshes = 0;
            for (boolean more = true; more && !faults.containsKey("crawl"); ) {
                more = run.step();
                Result earlier = result;
                result = run.result();
                Step step = result.last();
                boolean newMesh = step.kind() == Step.Kind.REMESH || step.kind() == Step.Kind.SURGERY;
                meshes += newMesh ? 1 : 0;
                if (newMesh || !more) {
                    Census before = census;
                    census = Census.of(step.surface(), drawn.origin);
                    judgeChange(before, census, reportsAnEvent(earlier, result), " at step " + step.number());
                }
                require(
                        step.number() <= MOST_STEPS && meshes <= MOST_MESHES,
                        "crawl",
                        step.number() + " steps and " + meshes + " meshes to t = " + step.time());
            }
            if (!faults.containsKey("crawl")) {
                judgeStatus(result);
                judgeSurface(result.surface(), census, result.last().sigmaMax());
                judgeBoundary(result.surface(), census);
                judgeFields(result.surface());
            }
            return new Verdict(result, meshes, List.copyOf(faults.values()));
        }
    }

    /** On a wall, a bridge may lift off in one change of mesh and part in the next, which is reported once. */
    private boolean reportsAnEvent(Result earlier, Result now) {
        return now.events().size() > earlier.events().size()
                || (drawn.boundary == BoundaryMode.WALL
                        && now.last().kind() == Step.Kind.SURGERY
                        && OpenMeshes.kinds(earlier).contains(Event.Kind.PINCH_OFF));
    }

    private void judgeChange(Census before, Census after, boolean event, String when) {
        require(after.isOrientedManifold(), "manifold", "not an oriented manifold" + when);
        boolean same = before.bodies() == after.bodies() && before.eulerCharacteristic() == after.eulerCharacteristic();
        require(
                same || event,
                "topology",
                "bodies " + before.bodies() + " to " + after.bodies() + ", Euler characteristic "
                        + before.eulerCharacteristic() + " to " + after.eulerCharacteristic() + " without an event"
                        + when);
        double slack = drawn.input.area() * (1e-12 * drawn.scale + rounding);
        if (drawn.flow.keeps() != Keeps.NOTHING) {
            require(
                    Math.abs(after.volume() - first.volume()) <= slack,
                    "volume",
                    first.volume() + " became " + after.volume() + when);
        }
        if (drawn.flow.keeps() == Keeps.BODY_VOLUMES && same && !event) {
            require(
                    IntStream.range(0, after.bodies())
                            .allMatch(k -> Math.abs(after.volumes().get(k)
                                            - before.volumes().get(k))
                                    <= slack),
                    "body volumes",
                    before.volumes() + " became " + after.volumes() + when);
        }
    }

    private void judgeStatus(Result result) {
        boolean fits =
                switch (result.status()) {
                    case FINISHED -> result.last().time() == drawn.endTime;
                    case EQUILIBRIUM -> true;
                    case VANISHED -> drawn.flow.keeps() == Keeps.NOTHING && !drawn.input.hasPins();
                    // A run that merges stops only where sheets that it has joined have parted, and meet again.
                    case SINGULARITY ->
                        drawn.merges
                                ? drawn.flow.bends()
                                        && result.events().size() >= 3
                                        && result.message().contains("meet again")
                                : !result.events().isEmpty();
                    case RUNNING, FAILED, INTERRUPTED -> false;
                };
        require(fits, "status", result.toString());
    }

    private void judgeSurface(Surface surface, Census census, double reportedSigma) {
        require(
                census.sigmaMax() <= Math.max(20, 1.000001 * pinnedSigma()),
                "sigma_max",
                Double.toString(census.sigmaMax()));
        // Rounding weighs more on the small triangles of a neck or of a body that vanishes.
        double share = 1e-9 + 1e5 * rounding / drawn.scale;
        require(
                Math.abs(reportedSigma - census.sigmaMax()) <= share * census.sigmaMax(),
                "reported sigma_max",
                reportedSigma + " for " + census.sigmaMax());
        int crossings = Soundness.crossings(surface.map(point -> point.minus(drawn.origin)));
        require(crossings == 0, "crossings", Integer.toString(crossings));
    }

    /** No run can mend a triangle of the input whose corners are all pinned. */
    private double pinnedSigma() {
        Surface input = drawn.input;
        return IntStream.range(0, input.triangleCount())
                .filter(triangle -> IntStream.range(0, 3)
                        .allMatch(k -> input.isPinned(input.connectivity().corner(triangle, k))))
                .mapToDouble(input::sigma)
                .reduce(0, Math::max);
    }

    private void judgeBoundary(Surface surface, Census census) {
        require(pinsOf(surface).containsAll(pinsOf(drawn.input)), "pins", "one was moved, freed or lost");
        if (drawn.boundary == BoundaryMode.WALL) {
            double level = drawn.origin.z();
            require(
                    census.rimPoints().stream().allMatch(point -> Math.abs(point.z() - level) <= rounding),
                    "rims",
                    "off the wall");
            require(OpenMeshes.points(surface).allMatch(point -> point.z() >= level - rounding), "wall", "passed");
        } else {
            require(
                    census.rimPoints().containsAll(first.rimPoints())
                            && census.rims().size() == first.rims().size(),
                    "rims",
                    "one has moved, or " + first.rims().size() + " became "
                            + census.rims().size());
        }
    }

    private static Set<Vector3> pinsOf(Surface surface) {
        return IntStream.range(0, surface.vertexCount())
                .filter(surface::isPinned)
                .mapToObj(surface::position)
                .collect(Collectors.toSet());
    }

    /** Numbers stay within the range of the input's, and labels are never blended. */
    private void judgeFields(Surface surface) {
        for (SurfaceField given : drawn.input.fields()) {
            double[] values =
                    surface.field(given.name()).map(SurfaceField::values).orElse(new double[0]);
            DoubleSummaryStatistics range = Arrays.stream(given.values()).summaryStatistics();
            Set<Double> labels = Arrays.stream(given.values()).boxed().collect(Collectors.toSet());
            boolean kept = given.place() == SurfaceField.Place.VERTEX
                    ? values.length == surface.vertexCount()
                            && Arrays.stream(values)
                                    .allMatch(it -> it >= range.getMin() - 1e-12 && it <= range.getMax() + 1e-12)
                    : values.length == surface.triangleCount()
                            && Arrays.stream(values).allMatch(labels::contains);
            require(kept, "field", given.name() + " is lost, or has values that the input has not");
        }
    }

    private void require(boolean holds, String kind, String detail) {
        if (!holds) {
            faults.putIfAbsent(kind, kind + ": " + detail);
        }
    }
}
