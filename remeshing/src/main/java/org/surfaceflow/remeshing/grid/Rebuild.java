package org.surfaceflow.remeshing.grid;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.WindingNumber;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.NearestTriangles;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;

/**
 * Replaces parts of a surface by the boundary of what it encloses there, as a grid sees it. The idea is that of Wojtan,
 * Thürey, Gross and Turk (2009). Where a seam does not close, the patch grows; a whole body needs no seam, so the result
 * is always a closed, oriented manifold. Beside pins it shrinks instead.
 */
public final class Rebuild {
    /** In squares of the spacing asked for. To lose a larger wall, such as a thin plate, is to lose the shape. */
    private static final double LARGEST_WALL = 100;

    /** Of the surface's area. A gap is meant to close, and at a contact it is wide; but a slot may be most of a shape. */
    private static final double LARGEST_GAP = 0.2;

    /** Of the spacing asked for. The work grows with the square of it. */
    private static final double FINEST = 1.0 / 8;

    /** A finer grid may have so many cells on the patches, and ten for each of the mesh's vertices. */
    private static final double MOST_CELLS = 5e5;

    private final Surface surface;
    private final Grid grid;
    private final Surface inGrid;
    private final EditableSurface old;
    private final NearestTriangles triangles;
    private final Occupancy occupancy;
    private final Patch patch;
    private boolean losesSheet;

    private Rebuild(Surface surface, Grid grid) {
        this.surface = surface;
        this.grid = grid;
        inGrid = surface.map(grid::toGrid);
        old = new EditableSurface(inGrid);
        triangles = new NearestTriangles(inGrid);
        WindingNumber winding =
                new WindingNumber(surface.connectivity().corners(), inGrid.positions(), triangles.tree());
        occupancy = new Occupancy(winding, orientation());
        patch = new Patch(old, triangles, occupancy);
    }

    /** Finds the patches around some vertices, on a finer grid than was asked for if that one would lose a large sheet. */
    public static Rebuild around(Surface surface, BitSet vertices, double spacing) {
        for (double share = 1; ; share /= 2) {
            Rebuild rebuild = new Rebuild(surface, new Grid(surface.position(vertices.nextSetBit(0)), share * spacing));
            Patch patch = rebuild.patch;
            vertices.stream().forEach(vertex -> patch.add(vertex, Patch.MARGIN));
            double largestGap = LARGEST_GAP * rebuild.inGrid.area();
            int wall = rebuild.orientation();
            rebuild.losesSheet =
                    patch.largestLost(wall, FINEST / share) > Math.min(LARGEST_WALL / (share * share), largestGap)
                            || patch.largestLost(-wall, FINEST / share) > largestGap;
            if (!rebuild.losesSheet
                    || share == FINEST
                    || 4 * patch.area() > MOST_CELLS + 10.0 * surface.vertexCount()) {
                return rebuild;
            }
        }
    }

    /** Returns whether a vertex is so near a pin that it has been left alone, once the mesh has been made. */
    boolean spares(int vertex) {
        return patch.spares(vertex);
    }

    /** Returns whether a large sheet is too thin even for the finest grid. */
    public boolean losesSheet() {
        return losesSheet;
    }

    double spacing() {
        return grid.spacing();
    }

    private int orientation() {
        return surface.volume() < 0 ? -1 : 1;
    }

    /** Returns the rebuilt mesh, whose new triangles are about as large as the grid's cells. */
    public Remeshed mesh() {
        for (double margin = 1.5 * Patch.MARGIN; ; margin *= 1.5) {
            Assembly mesh = assemble();
            List<Vector3> open = Seam.close(mesh, occupancy::normalAt, seamWidth());
            if (open.isEmpty()) {
                return result(mesh);
            }
            for (Vector3 place : open) {
                patch.avoid(nearestVertex(place), margin);
            }
        }
    }

    private Assembly assemble() {
        Assembly mesh = new Assembly(inGrid.positions());
        Contour contour = new Contour(occupancy::at, point -> patch.replaces(nearestTriangle(point)), mesh);
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            if (!patch.removes(triangle)) {
                mesh.addTriangle(old.origin(3 * triangle), old.target(3 * triangle), old.apex(3 * triangle));
            } else if (patch.replaces(triangle)) {
                contour.traceFrom(triangles.get(triangle).centroid());
            }
        }
        return mesh;
    }

    private double seamWidth() {
        return IntStream.range(0, surface.triangleCount())
                .filter(triangle -> patch.removes(triangle) && !patch.replaces(triangle))
                .mapToDouble(triangle -> 2 * triangles.get(triangle).radius())
                .reduce(Patch.MARGIN, Math::max);
    }

    private int nearestTriangle(Vector3 point) {
        return triangles.nearest(point, Double.POSITIVE_INFINITY, any -> true);
    }

    private int nearestVertex(Vector3 point) {
        int first = 3 * nearestTriangle(point);
        int nearest = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int edge = first; edge < first + 3; edge++) {
            double distance = old.position(old.origin(edge)).minus(point).length();
            nearest = distance < least ? old.origin(edge) : nearest;
            least = Math.min(least, distance);
        }
        return nearest;
    }

    private Remeshed result(Assembly mesh) {
        if (mesh.corners().length == 0) {
            throw new RemeshingException(
                    "the surface encloses nothing that a grid can see",
                    grid.origin(),
                    "a smaller edge length may help");
        }
        int oldCount = surface.vertexCount();
        double[] positions = new double[3 * mesh.vertexCount()];
        int[] ancestors = new int[mesh.vertexCount()];
        for (int vertex = 0; vertex < ancestors.length; vertex++) {
            Vector3 point = mesh.position(vertex);
            // Vertices that stay keep their bits.
            (vertex < oldCount ? surface.position(vertex) : grid.toSpace(point)).storeAt(positions, vertex);
            ancestors[vertex] = vertex < oldCount ? vertex : nearestVertex(point);
        }
        return Remeshed.of(
                mesh.corners(),
                positions,
                ancestors.length,
                vertex -> ancestors[vertex],
                vertex -> vertex < oldCount && surface.isPinned(vertex));
    }

    /** Returns the old vertices in the patches and at their seams, once the mesh has been made. */
    public BitSet replaced() {
        BitSet vertices = new BitSet();
        for (int edge = 0; edge < old.edgeSlots(); edge++) {
            if (patch.removes(edge / 3)) {
                vertices.set(old.origin(edge));
            }
        }
        return vertices;
    }

    /** Returns for an old vertex a positive number if it is now in the solid, and zero if the grid resolves it. */
    double solidity(int vertex) {
        return orientation() * patch.burial(vertex);
    }
}
