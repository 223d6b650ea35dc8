package org.surfaceflow.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.Shrinking;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.Adapter;
import org.surfaceflow.remeshing.InputRemesher;
import org.surfaceflow.remeshing.MeshWatch;
import org.surfaceflow.remeshing.Remeshed;
import org.surfaceflow.remeshing.Scales;
import org.surfaceflow.remeshing.Surgeon;
import org.surfaceflow.remeshing.Survey;

/** Decides what a run's mesh needs, and makes the new mesh. All lengths follow from the first good mesh. */
final class MeshCare {
    /** A body is removed below this size, in finest edges, if it is shrinking; so is a crumb that a cut leaves. */
    private static final double VANISHING_SIZE = 2;

    private static final int FEWEST_VERTICES = 40;
    /** The rest of the vertex limit is kept for necks. */
    private static final double BUDGET_SHARE = 0.8;

    enum Need {
        NOTHING,
        FIRST_MESH,
        REMESH,
        CUT,
        RESCUE_CUT,
        REMOVAL
    }

    /** What has become singular. */
    record Singularity(Event.Kind kind, List<Vector3> places) {}

    /** What meets a need: the singularity that it gets past, if any, and the making of the new mesh. */
    record Treatment(@Nullable Singularity singularity, Supplier<Remeshed> newMesh) {}

    private final Settings settings;
    private final Flow flow;
    private MeshWatch watch;
    private int vertexCount;
    /** The first mesh's edge length, over its extent. */
    private double edgePerExtent;
    /** The finest edge, over the coarse one. */
    private double refinement;
    /** Each body's size when it first appeared. */
    private double[] birthSizes;

    MeshCare(Plan plan, Surface start) {
        settings = plan.settings();
        flow = plan.model().flow();
        birthSizes = Scales.bodySizes(start);
        watch = settings.hasFixedSteps() ? MeshWatch.idle() : calibrate(start);
    }

    MeshCare(Plan plan, Archive archive) {
        settings = plan.settings();
        flow = plan.model().flow();
        watch = new MeshWatch(archive.numbers("watch"));
        vertexCount = archive.count("vertexCount");
        edgePerExtent = archive.number("edgePerExtent");
        refinement = archive.number("refinement");
        birthSizes = archive.numbers("birthSizes");
    }

    void save(Archive archive) {
        archive.put("watch", watch.state())
                .put("vertexCount", vertexCount)
                .put("edgePerExtent", edgePerExtent)
                .put("refinement", refinement)
                .put("birthSizes", birthSizes);
    }

    /** A neck that is thin from the start must still shrink before it is cut. */
    private MeshWatch calibrate(Surface start) {
        vertexCount = start.vertexCount();
        edgePerExtent = Scales.edgeFor(start.area(), vertexCount) / start.boundingDiagonal();
        double largestBody = Arrays.stream(Scales.bodySizes(start)).max().orElseThrow();
        refinement = Math.min(
                0.5, Math.max(1.0 / 8, 0.003 * largestBody / scales(start).coarse()));
        Scales scales = scales(start);
        Survey survey = new Survey(start, scales);
        double thinnest = new Surgeon(survey, 2 * scales.neckGirth()).thinnestGirth();
        if (thinnest == Double.POSITIVE_INFINITY) {
            return new MeshWatch(survey);
        }
        refinement *= Math.max(0.1, thinnest / (2 * scales.neckGirth()));
        return new MeshWatch(new Survey(start, scales(start)));
    }

    /** Without an edge length from the user, a surface that shrinks or grows keeps about its number of vertices. */
    private Scales scales(Surface surface) {
        // A tube that thins to a curve loses its area and not its extent, and must not be followed for ever.
        double own =
                Math.max(Scales.edgeFor(surface.area(), vertexCount), 0.5 * edgePerExtent * surface.boundingDiagonal());
        double coarse = settings.edgeLength > 0 ? settings.edgeLength : own;
        coarse = Math.max(coarse, Scales.edgeFor(surface.area(), budget()));
        coarse = Math.min(coarse, Scales.edgeFor(surface.area(), FEWEST_VERTICES));
        return new Scales(coarse, refinement * coarse, settings.maxVertices);
    }

    Need inspectInput(Surface input) {
        if (!settings.remeshes()) {
            return Need.NOTHING;
        }
        double offWanted = Scales.edgeFor(input.area(), input.vertexCount())
                / scales(input).coarse();
        boolean poor = input.sigmaMax() > MeshWatch.POOR_SIGMA
                || fewestVertices(input) < FEWEST_VERTICES
                || input.vertexCount() > settings.maxVertices
                || (settings.edgeLength > 0 && Math.abs(Math.log(offWanted)) > 0.25);
        return poor ? Need.FIRST_MESH : Need.NOTHING;
    }

    /** A body of a few vertices grows into a needle if it keeps its volume; under other flows it soon vanishes. */
    private int fewestVertices(Surface surface) {
        return flow.conservation() == Conservation.COMPONENT_VOLUMES
                ? Arrays.stream(Scales.bodyVertexCounts(surface)).min().orElseThrow()
                : surface.vertexCount();
    }

    /** Looks at the surface after a step. */
    Need inspect(Surface surface, double sigmaMax) {
        Scales scales = scales(surface);
        if (IntStream.range(0, birthSizes.length).anyMatch(vanishing(surface, scales))) {
            return Need.REMOVAL;
        }
        Survey survey = new Survey(surface, scales);
        if (Surgeon.seesNeck(survey, scales.neckGirth())) {
            return Need.CUT;
        }
        return settings.remeshes() && watch.needsRemeshing(survey, scales, sigmaMax) ? Need.REMESH : Need.NOTHING;
    }

    /** Returns whether a neck is what stops the run near a place. */
    boolean hasNeckNear(Surface surface, Vector3 place) {
        Scales scales = scales(surface);
        double reach = girth(scales, Need.RESCUE_CUT);
        return surgeon(surface, scales, Need.RESCUE_CUT).necks().stream()
                .anyMatch(neck -> neck.minus(place).length() < reach);
    }

    private static Surgeon surgeon(Surface surface, Scales scales, Need need) {
        return new Surgeon(new Survey(surface, scales), girth(scales, need));
    }

    /** When steps fail, thicker necks are cut too. */
    private static double girth(Scales scales, Need need) {
        return need == Need.RESCUE_CUT ? 2 * Math.max(scales.coarse(), scales.neckGirth()) : scales.neckGirth();
    }

    /** Returns whether the surface is a thin tube at a place; on a ruined mesh, no short path goes round it. */
    boolean isTubeAt(Surface surface, Vector3 place) {
        return Surgeon.isTube(surface, place, 2 * scales(surface).coarse());
    }

    private IntPredicate vanishing(Surface surface, Scales scales) {
        double[] sizes = Scales.bodySizes(surface);
        IntPredicate tiny = tiny(sizes, scales);
        return body -> flow.conservation() != Conservation.COMPONENT_VOLUMES
                && tiny.test(body)
                && sizes[body] < 0.7 * birthSizes[body]
                && Shrinking.lowersEnergy(
                        flow, Surgeon.remove(surface, other -> other != body).surface());
    }

    /** The largest body is never tiny. */
    private static IntPredicate tiny(double[] sizes, Scales scales) {
        double largest = Arrays.stream(sizes).max().orElseThrow();
        double limit = Math.min(VANISHING_SIZE * scales.fine(), largest / 2);
        return body -> sizes[body] < limit;
    }

    Treatment treatment(Surface surface, Need need, Consumer<String> warn) {
        Scales scales = scales(surface);
        return switch (need) {
            case FIRST_MESH ->
                new Treatment(null, () -> InputRemesher.remesh(surface, settings.edgeLength, budget(), warn));
            case REMESH, NOTHING ->
                new Treatment(null, () -> Adapter.remesh(new Survey(surface, scales), watch, scales));
            case CUT, RESCUE_CUT -> {
                Surgeon surgeon = surgeon(surface, scales, need);
                yield new Treatment(
                        new Singularity(Event.Kind.PINCH_OFF, surgeon.necks()),
                        () -> withoutCrumbs(surgeon.cut(watch, scales), surface));
            }
            case REMOVAL -> {
                // The test is costly, and the surgeon asks at every vertex.
                BitSet bodies = new BitSet();
                IntStream.range(0, birthSizes.length)
                        .filter(vanishing(surface, scales))
                        .forEach(bodies::set);
                yield new Treatment(
                        new Singularity(Event.Kind.VANISHED, Surgeon.centres(surface, bodies::get)),
                        () -> Surgeon.remove(surface, bodies::get));
            }
        };
    }

    /** Returns the most vertices that the first mesh may have. */
    private int budget() {
        return (int) (BUDGET_SHARE * settings.maxVertices);
    }

    /** Goes on with the mesh as it is, and does not ask for a new one until it is worse. */
    void keep(Surface surface) {
        adopt(
                surface,
                new Remeshed(surface, IntStream.range(0, surface.vertexCount()).toArray()),
                Need.REMESH);
    }

    /** Goes on to watch a new mesh. */
    void adopt(Surface surface, Remeshed fresh, Need need) {
        int[] parents = fresh.parents(surface);
        int[] pieces = pieces(parents);
        double[] sizes = Scales.bodySizes(fresh.surface());
        double[] before = birthSizes;
        Arrays.setAll(sizes, body -> pieces[parents[body]] > 1 ? sizes[body] : before[parents[body]]);
        birthSizes = sizes;
        if (need == Need.FIRST_MESH) {
            watch = calibrate(fresh.surface());
        } else {
            watch.remeshed(new Survey(fresh.surface(), scales(surface)), fresh.ancestors());
        }
    }

    /** Drops the pieces that the mesh cannot resolve; their volume stays with the largest piece's family. */
    private Remeshed withoutCrumbs(Remeshed cut, Surface old) {
        int[] parents = cut.parents(old);
        double[] sizes = Scales.bodySizes(cut.surface());
        double[] largestPiece = new double[birthSizes.length];
        for (int body = 0; body < parents.length; body++) {
            largestPiece[parents[body]] = Math.max(largestPiece[parents[body]], sizes[body]);
        }
        IntPredicate tiny = tiny(sizes, scales(cut.surface()));
        Remeshed kept =
                Surgeon.remove(cut.surface(), body -> tiny.test(body) && sizes[body] < largestPiece[parents[body]]);
        return new Remeshed(
                kept.surface(),
                Arrays.stream(kept.ancestors())
                        .map(vertex -> cut.ancestors()[vertex])
                        .toArray());
    }

    private int[] pieces(int[] parents) {
        int[] pieces = new int[birthSizes.length];
        for (int parent : parents) {
            pieces[parent]++;
        }
        return pieces;
    }
}
