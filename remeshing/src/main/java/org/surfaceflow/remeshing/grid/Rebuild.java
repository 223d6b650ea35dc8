package org.surfaceflow.remeshing.grid;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Remeshed;

/**
 * Replaces a {@link Region} of a surface by the boundary of what is enclosed there, as a grid sees it. The idea is that
 * of Wojtan, Thürey, Gross and Turk (2009). Where a seam does not close, the region grows; a whole body needs no seam, so
 * the result is always an oriented manifold. Beside pins the region shrinks instead.
 */
final class Rebuild {
    /** In spacings. A lone pin that is further from the new mesh than this was on a spike that has gone. */
    private static final double PIN_REACH = 2;

    private final Surface surface;
    private final Grid grid;
    private final Surface inGrid;
    private final EditableSurface old;
    private final NearestTriangles triangles;
    private final Occupancy occupancy;
    private final Region region;

    /** The pins that have no pinned neighbour. The region may cover them, and they are put back on the new mesh. */
    private final BitSet lonePins;

    /** Finds the region around some vertices. The rims of the surface are pinned. */
    Rebuild(Surface surface, BitSet seeds, Grid grid, Occupancy occupancy) {
        this.surface = surface;
        this.grid = grid;
        this.occupancy = occupancy;
        inGrid = surface.map(grid::toGrid);
        old = new EditableSurface(inGrid);
        lonePins = old.lonePins();
        lonePins.stream().forEach(pin -> old.setPinned(pin, false));
        triangles = new NearestTriangles(inGrid);
        region = new Region(old, triangles, occupancy);
        seeds.stream().forEach(vertex -> region.add(vertex, Region.MARGIN));
    }

    Region region() {
        return region;
    }

    /** Returns the rebuilt mesh, whose new triangles are about as large as the grid's cells, unless nothing is left. */
    Optional<Remeshed> mesh() {
        for (double margin = 1.5 * Region.MARGIN; ; margin *= 1.5) {
            Assembly mesh = assemble();
            BitSet touching = mesh.separateRims(this::isPinned);
            List<Vector3> open = touching.isEmpty()
                    ? Seam.close(mesh, vertex -> normalAt(vertex, mesh), seamWidth())
                    : touching.stream().mapToObj(mesh::position).toList();
            if (open.isEmpty()) {
                mesh.openRims();
                return mesh.corners().length == 0 ? Optional.empty() : Optional.of(result(mesh));
            }
            for (Vector3 place : open) {
                region.avoid(nearestVertex(place), margin);
            }
        }
    }

    private boolean isPinned(int vertex) {
        return vertex < surface.vertexCount() && old.isPinned(vertex);
    }

    /** At a pinned rim the solid has an edge, and its normal says little of the sheet. */
    private Vector3 normalAt(int vertex, Assembly mesh) {
        return isPinned(vertex) ? old.normal(vertex) : occupancy.normalAt(mesh.position(vertex));
    }

    private Assembly assemble() {
        Assembly mesh = new Assembly(inGrid.positions());
        surface.connectivity().rims().forEach(mesh::cap);
        Contour contour = new Contour(occupancy::at, point -> region.replaces(nearestTriangle(point)), mesh);
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            if (!region.removes(triangle)) {
                mesh.addTriangle(old.origin(3 * triangle), old.target(3 * triangle), old.apex(3 * triangle));
            } else if (region.replaces(triangle)) {
                contour.traceFrom(triangles.get(triangle).centroid());
            }
        }
        return mesh;
    }

    private double seamWidth() {
        return IntStream.range(0, surface.triangleCount())
                .filter(triangle -> region.removes(triangle) && !region.replaces(triangle))
                .mapToDouble(triangle -> 2 * triangles.get(triangle).radius())
                .reduce(Region.MARGIN, Math::max);
    }

    private int nearestTriangle(Vector3 point) {
        return triangles.nearest(point, Double.POSITIVE_INFINITY, any -> true);
    }

    private int nearestVertex(Vector3 point) {
        int first = 3 * nearestTriangle(point);
        return Bits.least(
                IntStream.range(first, first + 3).map(old::origin),
                vertex -> old.position(vertex).minus(point).length());
    }

    private Remeshed result(Assembly mesh) {
        int oldCount = surface.vertexCount();
        int[] corners = mesh.corners();
        BitSet used = Bits.of(Arrays.stream(corners));
        double[] positions = new double[3 * mesh.vertexCount()];
        int[] ancestors = new int[mesh.vertexCount()];
        BitSet pinned = new BitSet();
        used.stream().forEach(vertex -> {
            Vector3 point = mesh.position(vertex);
            // Vertices that stay keep their bits.
            (vertex < oldCount ? surface.position(vertex) : grid.toSpace(point)).storeAt(positions, vertex);
            ancestors[vertex] = vertex < oldCount ? vertex : nearestVertex(point);
            pinned.set(vertex, vertex < oldCount && surface.isPinned(vertex));
        });
        lonePins.stream().filter(pin -> !used.get(pin)).forEach(pin -> {
            IntToDoubleFunction distance =
                    vertex -> mesh.position(vertex).minus(old.position(pin)).length();
            int heir = Bits.least(used.stream().filter(vertex -> !pinned.get(vertex)), distance);
            if (heir != NONE && distance.applyAsDouble(heir) < PIN_REACH) {
                surface.position(pin).storeAt(positions, heir);
                ancestors[heir] = pin;
                pinned.set(heir);
            }
        });
        return Remeshed.of(corners, positions, ancestors.length, vertex -> ancestors[vertex], pinned::get);
    }

    /** Returns the old vertices in the region and at its seams. */
    BitSet replaced() {
        return Bits.of(Bodies.cornersOf(
                surface,
                Bits.below(surface.triangleCount(), region::removes).stream().toArray()));
    }
}
