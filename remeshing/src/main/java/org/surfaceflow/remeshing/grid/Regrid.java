package org.surfaceflow.remeshing.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.search.WindingNumber;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Clip;
import org.surfaceflow.remeshing.mesh.Closure;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.LastingMesh;
import org.surfaceflow.remeshing.mesh.MeshCheck;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Patch;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.Triangle;
import org.surfaceflow.remeshing.sizing.Renewal;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.Speck;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.WallNecks;

/**
 * The operation that rebuilds a patch from what the surface encloses there. It removes crossings and spikes, merges and
 * punctures. The new triangles are coarsened to the edges around them, which can spoil them; so a place that comes back
 * keeps the grid's own triangles, which are fit and do not cross. Since the offset that restores a volume can still
 * close a gap, it then gets ever coarser grids.
 */
public final class Regrid {
    /** Coarsening seldom spoils the same place more often. */
    private static final int COARSENED_ROUNDS = 3;

    /** The factor on the spacing in each later round, which moves every node by more than an offset moves the surface. */
    private static final double GROWTH = 1.25;

    /** In coarse edges. A grid that is coarser still would lose the shape. */
    private static final double COARSEST = 4;

    /** In squares of the finest edge. A larger wall is a sheet, such as a thin plate, and must not be lost. */
    private static final double LARGEST_WALL = 100;

    /** Of the area. A gap is meant to close, and at a contact it is wide; but a slot may be most of a shape. */
    private static final double LARGEST_GAP = 0.2;

    /** Of the spacing asked for: the finest grid that is tried for a sheet. The work grows with the square of it. */
    private static final double FINEST = 1.0 / 8;

    /** A finer grid may have so many cells in a region, and ten for each of the mesh's vertices; a few seconds' work. */
    private static final double MOST_CELLS = 5e5;

    /** Of the finest edge: the radius of a droplet on a pin. It then takes next to nothing of the volume. */
    private static final double DROPLET = 0.05;

    /** In margins. A patch that reaches so far from the seeds mostly holds their region, with one margin to spare. */
    private static final double REACH = 3;

    private final LastingMesh mesh;
    private final Scales scales;
    private final @Nullable Wall wall;
    private final boolean coarsens;
    private final double spacing;

    /** Prepares for a round, counted from 0. The first grid's spacing is the finest edge, times a factor. */
    public Regrid(LastingMesh mesh, Scales scales, @Nullable Wall wall, double factor, int round) {
        this.mesh = mesh;
        this.scales = scales;
        this.wall = wall;
        coarsens = round < COARSENED_ROUNDS;
        spacing = factor * scales.fine() * StrictMath.pow(GROWTH, Math.max(0, round - COARSENED_ROUNDS));
    }

    /**
     * Rebuilds the mesh around some vertices, as if it had only some of its bodies, and returns what has changed in its
     * topology. If that would lose a sheet, a pin or all of them, it leaves the mesh as it is and returns nothing.
     *
     * @param bodies the vertices of those bodies
     */
    public Optional<List<TopologyChange>> around(BitSet seeds, BitSet bodies) {
        Patch whole = mesh.patchOfBodies(bodies);
        Closure closure = new Closure(whole.surface(), wall, scales.coarse());
        Surface solid = closure.closed().surface();
        Grid grid = new Grid(mesh.surface().position(seeds.nextSetBit(0)), spacing);
        WindingNumber winding = new WindingNumber(
                solid.connectivity().corners(), solid.map(grid::toGrid).positions());
        int outward = solid.volume() < 0 ? -1 : 1;
        for (double share = 1; share >= FINEST && spacing <= COARSEST * scales.coarse(); share /= 2) {
            Grid finer = new Grid(grid.origin(), share * spacing);
            Occupancy occupancy = new Occupancy(winding, outward, share);
            // A surface on a wall is rebuilt together with its mirror image.
            Site site = wall == null
                    ? siteAround(seeds, whole, finer, occupancy)
                    : new Site(whole, new Rebuild(solid, whole.select(seeds), finer, occupancy));
            Region region = site.rebuild.region();
            if (region.area() == 0) {
                break;
            }
            double largestGap = LARGEST_GAP * solid.area() / Math.pow(finer.spacing(), 2);
            double largestWall = Math.min(largestGap, LARGEST_WALL / (share * share));
            if (region.largestLost(outward, FINEST / share) <= largestWall
                    && region.largestLost(-outward, FINEST / share) <= largestGap) {
                Optional<Remeshed> rebuilt = site.rebuild.mesh().filter(made -> risesFromWall(made.surface(), finer));
                if (rebuilt.isPresent()) {
                    return graft(site, rebuilt.get(), closure, finer.spacing());
                }
            } else if (4 * region.area() > MOST_CELLS + 10.0 * solid.vertexCount()) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Of a body that it only just sees, a grid may keep the mirror image alone, or a stump that the cut would take. */
    private boolean risesFromWall(Surface made, Grid grid) {
        return wall == null
                || IntStream.range(0, made.vertexCount())
                        .anyMatch(vertex -> wall.heightOf(made.position(vertex)) > grid.spacing() / 2);
    }

    private record Site(Patch patch, Rebuild rebuild) {}

    /** Takes a patch of all the sheets around the seeds, and a wider one for as long as the region spreads beyond it. */
    private Site siteAround(BitSet seeds, Patch whole, Grid grid, Occupancy occupancy) {
        Surface surface = mesh.surface();
        int[] core = seeds.stream().toArray();
        for (double width = Region.MARGIN * (spacing + scales.coarse()); ; width *= 2) {
            Vector3[] points = Arrays.stream(core).mapToObj(surface::position).toArray(Vector3[]::new);
            NearestTriangles found =
                    new NearestTriangles(points.length, k -> new Triangle(points[k], points[k], points[k]));
            BitSet free = near(found, REACH * width, Arrays.stream(whole.vertices()));
            if (2 * free.cardinality() > whole.vertices().length) {
                return new Site(whole, new Rebuild(whole.surface(), whole.select(seeds), grid, occupancy));
            }
            Patch patch = mesh.patchAt(free);
            Rebuild rebuild = new Rebuild(patch.surface(), patch.select(seeds), grid, occupancy);
            core = rebuild.replaced().stream()
                    .map(vertex -> patch.vertices()[vertex])
                    .toArray();
            if (near(found, (REACH - 1) * width, Arrays.stream(core)).cardinality() == core.length) {
                return new Site(patch, rebuild);
            }
        }
    }

    private BitSet near(NearestTriangles points, double distance, IntStream vertices) {
        return Bits.of(
                vertices.filter(vertex -> points.nearest(mesh.surface().position(vertex), distance, any -> true) >= 0));
    }

    private Optional<List<TopologyChange>> graft(Site site, Remeshed rebuilt, Closure closure, double cell) {
        Surface old = site.patch.surface();
        BitSet replaced =
                wall == null ? site.rebuild.replaced() : closure.closed().ancestorsOf(site.rebuild.replaced());
        Remeshed fresh = wall == null ? rebuilt : closure.reopen(rebuilt, wall);

        // The cut at a wall leaves slivers, so a mesh on one is renewed in every round.
        fresh = coarsens || wall != null ? tidied(fresh, replaced, cell, old) : fresh;
        BitSet crumbs = scales.tinyPieces(old, fresh);
        fresh = crumbs.isEmpty() ? fresh : fresh.without(crumbs::get);
        IntUnaryOperator bodyOf =
                vertex -> mesh.surface().connectivity().componentOf(site.patch.vertices()[vertex]);
        List<TopologyChange> changes = PatchTopology.changes(
                old, fresh, replaced, site.rebuild.region()::solidity, bodyOf, Clip.sunk(old, wall));
        fresh = withLostPins(old, fresh, changes);
        if (!MeshCheck.keepsBoundary(old, fresh.surface(), wall)) {
            return Optional.empty();
        }
        mesh.graft(site.patch, fresh);
        return Optional.of(changes);
    }

    /** A lone pin holds a surface only by a spike. Once that is too thin for the grid, a droplet stays behind on the pin. */
    private Remeshed withLostPins(Surface old, Remeshed fresh, List<TopologyChange> changes) {
        if (!old.hasPins()) {
            return fresh;
        }
        EditableSurface edges = new EditableSurface(old);
        BitSet lost = edges.lonePins();
        lost.andNot(fresh.ancestorsOf(Bodies.pins(fresh.surface())));
        List<Remeshed> parts = new ArrayList<>(List.of(fresh));
        lost.stream().forEach(pin -> {
            Vector3 away = wall != null ? wall.normal() : edges.normal(pin);
            parts.add(Speck.onPin(old.position(pin), away.times(DROPLET * scales.fine()), pin));
            changes.add(new TopologyChange(TopologyChange.Kind.PINCH_OFF, old.position(pin)));
        });
        return Remeshed.join(parts);
    }

    private Remeshed tidied(Remeshed rebuilt, BitSet replaced, double cell, Surface old) {
        int room = scales.maxVertices() - mesh.surface().vertexCount() + old.vertexCount();
        Remeshed fresh = withoutPinholes(rebuilt, replaced, new Scales(scales.coarse(), cell, room));
        Scales sizes = coarsens ? new Scales(scales.coarse(), scales.fine(), room) : new Scales(cell, cell, room);
        return Renewal.coarser(fresh.surface(), fresh.descendantsOf(replaced), sizes, Leeway.NARROW)
                .after(fresh);
    }

    /** Where a wall or a gap is only just too thin for the grid, the contour has small holes and threads. */
    private Remeshed withoutPinholes(Remeshed rebuilt, BitSet replaced, Scales ofGrid) {
        EditableSurface cut = new EditableSurface(rebuilt.surface());
        Survey survey = new Survey(rebuilt.surface(), ofGrid);
        BitSet roots = Necks.suspects(survey, ofGrid.neckGirth());
        roots.and(rebuilt.descendantsOf(replaced));
        Remeshed fresh = new Necks(survey, cut, ofGrid.neckGirth()).cutAt(roots).isEmpty()
                ? rebuilt
                : cut.result().after(rebuilt);
        if (wall == null) {
            return fresh;
        }
        List<Necks.Loop> onWall = WallNecks.find(fresh.surface(), cut, ofGrid.neckGirth()).stream()
                .filter(neck -> replaced.get(fresh.ancestors()[cut.origin(neck.edges()[0])]))
                .toList();
        return onWall.isEmpty()
                ? fresh
                : WallNecks.cut(fresh.surface(), onWall, wall).after(fresh);
    }
}
