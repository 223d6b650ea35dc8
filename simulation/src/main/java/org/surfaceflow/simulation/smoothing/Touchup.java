package org.surfaceflow.simulation.smoothing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.topology.VertexData;
import org.surfaceflow.remeshing.isotropic.EdgeSizes;
import org.surfaceflow.remeshing.isotropic.IsotropicRemesher;
import org.surfaceflow.remeshing.isotropic.KeptShape;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.isotropic.TriangleQuality;
import org.surfaceflow.remeshing.mesh.Bits;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.Triangle;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;

/**
 * The fewest edits that make a mesh fit for a flow: long edges are divided, which leaves the shape as it is, and unfit
 * triangles are mended within a tolerance. Pinned vertices stay, but a flat part that they span is edited in its plane.
 */
final class Touchup implements KeptShape {
    /** Of an edge. An edit that moves the surface by less is the round-off of a file in single precision. */
    private static final double FLAT = 1e-5;

    private static final Leeway EXACT = new Leeway(0, Leeway.WIDEST.flatness(), true);
    private static final Leeway TOLERANT = new Leeway(1, Leeway.WIDEST.flatness(), true);

    /** Well below what is unfit, so that the flow does not soon call for more. */
    private static final double GOAL = 12;

    /** The most by which an edit may multiply the area of its triangles. */
    private static final double GROWTH = 1.001;

    private final EditableSurface mesh;
    private final VertexData tolerances;

    /** 1 at a pinned vertex, and so at one that halves an edge between two. */
    private final VertexData pins;

    /** Takes how far one edit may move the surface at each vertex; less than zero to allow none there. */
    public Touchup(Surface surface, IntToDoubleFunction tolerance) {
        mesh = new EditableSurface(surface.pinning(vertex -> false));
        tolerances = mesh.carry(
                IntStream.range(0, surface.vertexCount()).mapToDouble(tolerance).toArray());
        pins = mesh.carry(IntStream.range(0, surface.vertexCount())
                .mapToDouble(vertex -> surface.isPinned(vertex) ? 1 : 0)
                .toArray());
    }

    /**
     * Closes the tunnels and cuts the handles of up to a girth, away from a survey's pins, and returns their places.
     */
    public List<Vector3> cutHandles(Survey survey, double girth) {
        return new Necks(survey, mesh, girth)
                .cutHandles().stream().map(Necks.Loop::centre).toList();
    }

    /** Divides the edges that are longer than a length at each vertex, or on a stretched triangle than another. */
    public void divide(IntToDoubleFunction longestAt, double longestStretched) {
        EdgeSizes sizes = new EdgeSizes(mesh, 0, 1, vertex -> longestAt.applyAsDouble(mesh.ancestor(vertex)));
        for (int edge = 0; edge < mesh.edgeSlots(); edge++) {
            if (mesh.hasEdge(edge) && mesh.length(edge) > longestStretched && mesh.sigma(edge) > TriangleQuality.POOR) {
                sizes.lower(mesh.origin(edge), longestStretched);
                sizes.lower(mesh.target(edge), longestStretched);
            }
        }
        new IsotropicRemesher(mesh, sizes, this, Integer.MAX_VALUE).divide(EXACT);
    }

    /** Mends the unfit triangles, and returns the edited mesh. */
    public Remeshed mended() {
        EdgeSizes any = new EdgeSizes(mesh, 0, 1, vertex -> Double.POSITIVE_INFINITY);
        IsotropicRemesher remesher = new IsotropicRemesher(mesh, any, this, Integer.MAX_VALUE);
        remesher.activate(Bits.of(mesh.triangles()
                .filter(edge -> !(mesh.sigma(edge) <= TriangleQuality.UNFIT))
                .map(mesh::origin)));
        remesher.mend(GOAL, TOLERANT);
        IntStream.range(0, mesh.vertexSlots()).filter(this::isCorner).forEach(vertex -> mesh.setPinned(vertex, true));
        return mesh.result();
    }

    @Override
    public Vector3 over(int edge) {
        return mesh.middle(edge);
    }

    @Override
    public Vector3 project(int vertex, Vector3 point, boolean alongCrease) {
        return point;
    }

    @Override
    public boolean isCorner(int vertex) {
        return pins.array()[vertex] == 1;
    }

    /** The fan's hub must lie near the old triangles, and the corners that go must lie near the fan. */
    @Override
    public boolean allows(int[] oldEdges, Triangle[] fan, Vector3[] normals, double slack) {
        double tolerance = Double.POSITIVE_INFINITY;
        for (int edge : oldEdges) {
            int a = mesh.origin(edge), b = mesh.target(edge), c = mesh.apex(edge);
            double[] own = tolerances.array();
            double least = Math.min(own[a], Math.min(own[b], own[c]));
            if (least < 0) {
                return false;
            }
            tolerance = Math.min(tolerance, isCorner(a) && isCorner(b) && isCorner(c) ? 0 : slack * least);
        }
        if (!staysSmall(oldEdges, fan)) {
            return false;
        }
        double squared = Math.pow(Math.max(tolerance, FLAT * mesh.length(oldEdges[0])), 2);
        boolean hubIsNear = false;
        for (int edge : oldEdges) {
            hubIsNear = hubIsNear || mesh.triangle(edge).squaredDistance(fan[0].a()) <= squared;
            if (!isNear(mesh.position(mesh.origin(edge)), fan, squared)
                    || !isNear(mesh.position(mesh.apex(edge)), fan, squared)) {
                return false;
            }
        }
        return hubIsNear;
    }

    /** Otherwise the slivers on a thin rim would be mended by crumpling it. */
    private boolean staysSmall(int[] oldEdges, Triangle[] fan) {
        double room = 0;
        for (int edge : oldEdges) {
            room += GROWTH * mesh.doubleArea(edge);
        }
        for (Triangle triangle : fan) {
            Vector3 hub = triangle.a();
            room -= triangle.b().minus(hub).cross(triangle.c().minus(hub)).length();
        }
        return room >= 0;
    }

    private static boolean isNear(Vector3 corner, Triangle[] fan, double squaredDistance) {
        return Arrays.stream(fan).anyMatch(triangle -> corner.equals(triangle.b()))
                || Arrays.stream(fan).anyMatch(triangle -> triangle.squaredDistance(corner) <= squaredDistance);
    }
}
