package org.surfaceflow.simulation.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.flows.Shrinking;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.Renewal;
import org.surfaceflow.remeshing.input.FirstMesh;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.sizing.MeshWatch;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.Surgery;

/** Decides which change a run's mesh needs, and makes the new mesh. */
public final class MeshControl {
    /** In finest edges. A body below this size cannot be resolved. */
    private static final double TINY = 2;

    /** A tiny body is vanishing only below this share of its first size; a speck in the input may as well grow. */
    private static final double SHRUNK = 0.7;

    /** The input is kept if the logarithm of its edge length is this near to that of the one asked for. */
    private static final double EDGE_LENGTH_SLACK = 0.25;

    /**
     * A change that has not been made yet.
     *
     * @param places the necks that it cuts, thinnest first, or the bodies that it removes
     * @param mesh makes the new mesh
     */
    public record Proposal(List<Vector3> places, Supplier<Remeshed> mesh) {}

    private final MeshSettings settings;
    private final Flow flow;
    private MeshResolution resolution;
    private MeshWatch watch;

    /** Each body's size when it first appeared. */
    private double[] birthSizes;

    /** Starts with the input. A mesh that is never {@code inspected} needs no resolution, which saves finding it. */
    public MeshControl(MeshSettings settings, Flow flow, Surface start, boolean inspected) {
        this.settings = settings;
        this.flow = flow;
        birthSizes = Bodies.sizes(start);
        resolution = inspected ? MeshResolution.of(settings, start) : new MeshResolution(settings, 0, 0, 0);
        watch = inspected ? new MeshWatch(survey(start)) : MeshWatch.idle();
    }

    /** Goes on from a saved state. */
    public MeshControl(MeshSettings settings, Flow flow, Archive archive) {
        this.settings = settings;
        this.flow = flow;
        birthSizes = archive.numbers("birthSizes");
        resolution = MeshResolution.restore(settings, archive);
        watch = new MeshWatch(archive.numbers("watch"));
    }

    public void save(Archive archive) {
        resolution.save(archive.put("watch", watch.state()));
        archive.put("birthSizes", birthSizes);
    }

    private Survey survey(Surface surface) {
        return new Survey(surface, resolution.scales(surface));
    }

    /** Looks at the surface before the first step. */
    public MeshChange inspectInput(Surface input) {
        if (!settings.remeshes()) {
            return MeshChange.NONE;
        }
        // Where volumes are not kept one by one, a body of a few vertices soon vanishes, and does no harm.
        int fewest = flow.conservation() == Conservation.COMPONENT_VOLUMES
                ? Arrays.stream(Bodies.vertexCounts(input)).min().orElseThrow()
                : input.vertexCount();
        double ratio = Scales.edgeFor(input.area(), input.vertexCount())
                / resolution.scales(input).coarse();
        boolean poor = input.sigmaMax() > TriangleQuality.UNFIT
                || fewest < MeshResolution.FEWEST_VERTICES
                || input.vertexCount() > settings.maxVertices()
                || (settings.edgeLength() > 0 && Math.abs(Math.log(ratio)) > EDGE_LENGTH_SLACK);
        return poor ? MeshChange.FIRST_MESH : MeshChange.NONE;
    }

    /** Looks at the surface after a step. */
    public MeshChange inspect(Surface surface, double sigmaMax) {
        Scales scales = resolution.scales(surface);
        if (!vanishing(surface, scales).isEmpty()) {
            return MeshChange.REMOVAL;
        }
        Survey survey = new Survey(surface, scales);
        if (Necks.exist(survey, scales.neckGirth())) {
            return MeshChange.CUT;
        }
        return settings.remeshes() && watch.needsRemeshing(survey, scales, sigmaMax)
                ? MeshChange.RENEWAL
                : MeshChange.NONE;
    }

    /** Returns whether an {@link MeshChange#EARLY_CUT} would reach a place. */
    public boolean hasNeckNear(Surface surface, Vector3 place) {
        double girth = earlyGirth(resolution.scales(surface));
        return Necks.find(survey(surface), girth).stream()
                .anyMatch(neck -> neck.centre().minus(place).length() < girth);
    }

    /** Twice the usual girth, or that of a tube which the coarse edges can no longer go round. */
    private static double earlyGirth(Scales scales) {
        return 2 * Math.max(scales.coarse(), scales.neckGirth());
    }

    /** Returns whether the surface is a thin tube at a place; on a ruined mesh, no short path goes round it. */
    public boolean isTubeAt(Surface surface, Vector3 place) {
        return Necks.isTube(surface, place, 2 * resolution.scales(surface).coarse());
    }

    private BitSet vanishing(Surface surface, Scales scales) {
        BitSet bodies = new BitSet();
        if (flow.conservation() == Conservation.COMPONENT_VOLUMES) {
            return bodies;
        }
        double[] sizes = Bodies.sizes(surface);
        IntStream.range(0, sizes.length)
                .filter(tiny(sizes, scales))
                .filter(body -> sizes[body] < SHRUNK * birthSizes[body])
                .filter(body -> Shrinking.lowersEnergy(
                        flow,
                        Remeshed.unchanged(surface)
                                .without(other -> other != body)
                                .surface()))
                .forEach(bodies::set);
        return bodies;
    }

    /** The largest body is never tiny. */
    private static IntPredicate tiny(double[] sizes, Scales scales) {
        double limit = Math.min(TINY * scales.fine(), Arrays.stream(sizes).max().orElseThrow() / 2);
        return body -> sizes[body] < limit;
    }

    /** Finds where a change would act. Only the first mesh warns. */
    public Proposal propose(MeshChange change, Surface surface, Consumer<String> warn) {
        Scales scales = resolution.scales(surface);
        return switch (change) {
            case FIRST_MESH ->
                new Proposal(List.of(), () -> FirstMesh.of(surface, settings.edgeLength(), settings.budget(), warn));
            case NONE, RENEWAL ->
                new Proposal(List.of(), () -> Renewal.of(new EditableSurface(surface), survey(surface), watch, scales));
            case CUT -> cut(survey(surface), scales, scales.neckGirth());
            case EARLY_CUT -> cut(survey(surface), scales, earlyGirth(scales));
            case REMOVAL -> {
                BitSet bodies = vanishing(surface, scales);
                yield new Proposal(
                        Bodies.centres(surface, bodies::get),
                        () -> Remeshed.unchanged(surface).without(bodies::get));
            }
        };
    }

    private Proposal cut(Survey survey, Scales scales, double girth) {
        Surface surface = survey.surface;
        List<Necks.Loop> necks = Necks.findWaists(survey, girth);
        return new Proposal(
                necks.stream().map(Necks.Loop::centre).toList(),
                () -> withoutTinyPieces(Renewal.of(Surgery.cut(surface, necks), survey, watch, scales), surface));
    }

    /** The largest piece of each body stays, however small it is. */
    private Remeshed withoutTinyPieces(Remeshed cut, Surface old) {
        int[] parents = cut.parents(old);
        double[] sizes = Bodies.sizes(cut.surface());
        double[] largestPiece = new double[birthSizes.length];
        for (int body = 0; body < parents.length; body++) {
            largestPiece[parents[body]] = Math.max(largestPiece[parents[body]], sizes[body]);
        }
        IntPredicate tiny = tiny(sizes, resolution.scales(cut.surface()));
        return cut.without(body -> tiny.test(body) && sizes[body] < largestPiece[parents[body]]);
    }

    /** Goes on with the mesh as it is, and does not ask for a new one until it is worse. */
    public void keep(Surface surface) {
        adopt(MeshChange.RENEWAL, surface, Remeshed.unchanged(surface));
    }

    /** Goes on to watch a new mesh. */
    public void adopt(MeshChange change, Surface old, Remeshed fresh) {
        int[] parents = fresh.parents(old);
        int[] pieces = new int[birthSizes.length];
        Arrays.stream(parents).forEach(parent -> pieces[parent]++);
        double[] sizes = Bodies.sizes(fresh.surface());
        Arrays.setAll(sizes, body -> pieces[parents[body]] > 1 ? sizes[body] : birthSizes[parents[body]]);
        birthSizes = sizes;
        if (change == MeshChange.FIRST_MESH) {
            resolution = MeshResolution.of(settings, fresh.surface());
            watch = new MeshWatch(survey(fresh.surface()));
        } else {
            watch.remeshed(new Survey(fresh.surface(), resolution.scales(old)), fresh.ancestors());
        }
    }
}
