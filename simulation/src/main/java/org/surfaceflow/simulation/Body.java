package org.surfaceflow.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.remeshing.mesh.Bodies;

/**
 * One connected part of a run's surface, at one moment.
 *
 * @param number which it keeps throughout the run. The input's components count from 0. At a cut the largest piece
 *     keeps the number, and at a merge the larger body's stays; no number is used again.
 * @param volume that it encloses, which is negative for a cavity
 * @param area without any that lies on a wall
 * @param centre of the volume; for a sheet with pinned rims, which need have none, that of the area
 * @param genus the number of handles
 */
public record Body(int number, double volume, double area, Vector3 centre, int genus) {
    /** Measures each component of a surface in the run's own place. */
    static List<Body> of(Surface surface, int[] numbers, boolean onWall, Placement placement) {
        Connectivity mesh = surface.connectivity();
        double[] volumes = surface.componentVolumes();
        double[] areas = surface.componentAreas();
        int[] genus = mesh.componentGenus();
        Vector3[] centres = centresOfVolume(surface);
        if (!onWall && !mesh.isClosed()) {
            List<Vector3> ofArea = Bodies.centres(surface, body -> true);
            mesh.rims().forEach(rim -> centres[mesh.componentOf(rim[0])] = ofArea.get(mesh.componentOf(rim[0])));
        }
        return IntStream.range(0, numbers.length)
                .mapToObj(k -> new Body(numbers[k], volumes[k], areas[k], placement.toUser(centres[k]), genus[k]))
                .toList();
    }

    /** Sums cones over the triangles. An open body's cones meet on its rim, so that the wall adds nothing to them. */
    private static Vector3[] centresOfVolume(Surface surface) {
        Connectivity mesh = surface.connectivity();
        int[] apexes = Bodies.firstVertices(surface), corners = mesh.corners();
        mesh.rims().forEach(rim -> apexes[mesh.componentOf(rim[0])] = rim[0]);
        double[] weights = new double[apexes.length], moments = new double[3 * apexes.length];
        double[] x = surface.positions(), normal = new double[3];
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            int a = 3 * corners[3 * triangle], b = 3 * corners[3 * triangle + 1], c = 3 * corners[3 * triangle + 2];
            int body = mesh.componentOf(a / 3), o = 3 * apexes[body];
            TriangleFormulas.areaNormal(corners, x, triangle, normal);
            double weight =
                    (x[a] - x[o]) * normal[0] + (x[a + 1] - x[o + 1]) * normal[1] + (x[a + 2] - x[o + 2]) * normal[2];
            weights[body] += weight;
            for (int k = 0; k < 3; k++) {
                moments[3 * body + k] +=
                        weight / 4 * ((x[a + k] - x[o + k]) + (x[b + k] - x[o + k]) + (x[c + k] - x[o + k]));
            }
        }
        return IntStream.range(0, apexes.length)
                .mapToObj(body -> Vector3.at(moments, body)
                        .times(weights[body] == 0 ? 0 : 1 / weights[body])
                        .plus(surface.position(apexes[body])))
                .toArray(Vector3[]::new);
    }
}
