package org.surfaceflow.io.repair.sheets;

import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.RepairNotes;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.measure.RimCones;
import org.surfaceflow.kernel.search.BoxTree;
import org.surfaceflow.kernel.search.Boxes;
import org.surfaceflow.kernel.search.WindingNumber;

/**
 * Turns each outermost body outward, and all that lies within it along with it, so that a cavity stays a cavity. An
 * open body counts as closed by a cone on each rim.
 */
public final class Outward {
    /** How far a probe lies beneath its triangle, as a part of the body's thickness. */
    private static final double PROBE_DEPTH = 1e-3;

    /** Large leaves make a tree quick to build, and each is searched only a few times. */
    private static final int LEAF_SIZE = 8;

    /** An open body plainly encloses something if it has this many times the area of its cones; a half ball has 2. */
    private static final double PLAIN_AREA = 3;

    /** A crumpled sheet has such an area too, so the volume must be this part of the cube on the cones' area. */
    private static final double PLAIN_VOLUME = 0.1;

    /** The mesh, and then the cones. */
    private final Triangles mesh;

    private final double[] coneAreas;
    private final double[] volumes;
    private final double[] areas;

    private final int[][] trianglesOf;

    private final Map<Integer, WindingNumber> solids = new HashMap<>();

    private Outward(Triangles open, Surface surface) {
        Connectivity connectivity = surface.connectivity();
        volumes = surface.componentVolumes();
        areas = surface.componentAreas();
        coneAreas = new double[areas.length];
        List<int[]> rims = connectivity.rims();
        IntStream.Builder cones = IntStream.builder();
        for (int rim = 0; rim < rims.size(); rim++) {
            int[] loop = rims.get(rim);
            for (int k = 0; k < loop.length; k++) {
                cones.add(loop[(k + 1) % loop.length]).add(loop[k]).add(open.vertexCount() + rim);
            }
        }
        mesh = open.withPoints(rims.stream()
                        .map(rim -> Vector3.at(RimCones.centre(rim, open.positions), 0))
                        .toList())
                .withCorners(cones.build());
        IntStream.Builder[] members = new IntStream.Builder[volumes.length];
        Arrays.setAll(members, body -> IntStream.builder());
        for (int triangle = 0; triangle < mesh.count(); triangle++) {
            int body = connectivity.componentOf(mesh.from(3 * triangle));
            members[body].add(triangle);
            coneAreas[body] +=
                    triangle < open.count() ? 0 : mesh.normal(triangle).length() / 2;
        }
        trianglesOf = Arrays.stream(members).map(body -> body.build().toArray()).toArray(int[][]::new);
    }

    /** Takes a surface and its triangles, which it turns in place. */
    public static Surface turnOutward(Triangles mesh, Surface surface, RepairNotes findings) {
        if (Arrays.stream(surface.componentVolumes()).allMatch(volume -> volume > 0)) {
            return surface;
        }
        Outward bodies = new Outward(mesh, surface);
        int[] inverted = bodies.inverted();
        for (int body : inverted) {
            Arrays.stream(bodies.trianglesOf[body])
                    .filter(triangle -> triangle < mesh.count())
                    .forEach(mesh::reverse);
        }
        findings.repair(inverted.length, "turned # inside-out component(|s) the right way");
        return inverted.length == 0 ? surface : Surface.allowingRims(mesh.positions, mesh.corners);
    }

    /** A mere sheet goes with the largest body. If that is one too, there is no inside to go by. */
    private int[] inverted() {
        int largest =
                IntStream.range(0, areas.length).reduce(0, (one, other) -> areas[other] > areas[one] ? other : one);
        IntStream all = IntStream.range(0, volumes.length);
        if (!encloses(largest)) {
            return new int[0];
        } else if (Arrays.stream(volumes).allMatch(volume -> volume < 0)) {
            return all.toArray();
        }
        Boxes boxes = new Boxes(volumes.length);
        for (int body = 0; body < volumes.length; body++) {
            for (int triangle : trianglesOf[body]) {
                boxes.include(body, mesh.corners, mesh.positions, triangle);
            }
        }
        BoxTree tree = new BoxTree(volumes.length, LEAF_SIZE, (body, into, box) -> into.include(box, boxes, body));
        int leader = outermost(largest, tree);
        return all.filter(body -> {
                    int outer = outermost(body, tree);
                    return volumes[encloses(outer) ? outer : leader] < 0;
                })
                .toArray();
    }

    private boolean encloses(int body) {
        return areas[body] >= PLAIN_AREA * coneAreas[body]
                && Math.abs(volumes[body]) >= PLAIN_VOLUME * Math.pow(coneAreas[body], 1.5);
    }

    /** Returns the largest body that holds this one, or else the body itself. */
    private int outermost(int body, BoxTree tree) {
        Vector3[] probes = probes(body);
        Vector3 p = probes[0];
        int[] largest = {body};
        tree.forEachMeeting(new Boxes(new double[] {p.x(), p.y(), p.z(), p.x(), p.y(), p.z()}), 0, other -> {
            if (Math.abs(volumes[other]) > Math.abs(volumes[largest[0]])) {
                WindingNumber solid = solids.computeIfAbsent(other, this::solid);
                largest[0] = Arrays.stream(probes).allMatch(probe -> solid.at(probe.x(), probe.y(), probe.z()) != 0)
                        ? other
                        : largest[0];
            }
        });
        return largest[0];
    }

    private WindingNumber solid(int body) {
        int[] corners = Arrays.stream(trianglesOf[body])
                .flatMap(triangle -> Arrays.stream(mesh.corners, 3 * triangle, 3 * triangle + 3))
                .toArray();
        return new WindingNumber(corners, mesh.positions);
    }

    /** Returns points just inside the body, near its six extremes. A body that only touches it holds none of them. */
    private Vector3[] probes(int body) {
        Vector3[] probes = new Vector3[6];
        for (int side = 0; side < probes.length; side++) {
            int extreme = 0;
            double farthest = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < 3 * trianglesOf[body].length; i++) {
                int h = 3 * trianglesOf[body][i / 3] + i % 3;
                double reach = (side < 3 ? 1 : -1) * mesh.positions[3 * mesh.from(h) + side % 3];
                if (reach > farthest) {
                    farthest = reach;
                    extreme = h;
                }
            }
            // Unequal shares of the two sides keep a ray from the probe off the edges of a symmetric mesh.
            Vector3 normal = mesh.normal(extreme / 3);
            probes[side] = mesh.point(mesh.from(extreme))
                    .plus(mesh.along(extreme).times(0.05))
                    .minus(mesh.along(previous(extreme)).times(0.07))
                    .minus(normal.times(PROBE_DEPTH * volumes[body] / areas[body] / normal.length()));
        }
        return probes;
    }
}
