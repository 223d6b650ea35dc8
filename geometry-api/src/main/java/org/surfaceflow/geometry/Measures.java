package org.surfaceflow.geometry;

import java.util.Arrays;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.kernel.measure.RimCones;
import org.surfaceflow.kernel.measure.TriangleFormulas;
import org.surfaceflow.kernel.search.Boxes;

/** The sums over a surface's triangles, made in one pass. All fields are final, so threads may share it unlocked. */
final class Measures {
    final double[] componentAreas;
    final double[] componentVolumes;
    final double area;
    final double volume;

    Measures(Connectivity mesh, double[] x) {
        int components = mesh.componentCount();
        CompensatedSum[] doubleAreas = new CompensatedSum[components];
        CompensatedSum[] sixVolumes = new CompensatedSum[components];
        Arrays.setAll(doubleAreas, component -> new CompensatedSum());
        Arrays.setAll(sixVolumes, component -> new CompensatedSum());
        // Each component's cones meet at one of its own vertices: a distant apex would cancel their leading digits.
        int[] apex = new int[components];
        for (int vertex = mesh.vertexCount() - 1; vertex >= 0; vertex--) {
            apex[mesh.componentOf(vertex)] = 3 * vertex;
        }
        double[] normal = new double[3];
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            int component = mesh.componentOf(mesh.corner(triangle, 0));
            int a = 3 * mesh.corner(triangle, 0);
            int o = apex[component];
            doubleAreas[component].add(Math.sqrt(TriangleFormulas.areaNormal(mesh.corners, x, triangle, normal)));
            sixVolumes[component].add(
                    (x[a] - x[o]) * normal[0] + (x[a + 1] - x[o + 1]) * normal[1] + (x[a + 2] - x[o + 2]) * normal[2]);
        }
        for (int[] rim : mesh.rims) {
            int component = mesh.componentOf(rim[0]);
            sixVolumes[component].add(6 * RimCones.volume(rim, x, apex[component] / 3));
        }

        componentAreas = new double[components];
        componentVolumes = new double[components];
        for (int component = 0; component < components; component++) {
            componentAreas[component] = doubleAreas[component].value() / 2;
            componentVolumes[component] = sixVolumes[component].value() / 6;
        }
        area = CompensatedSum.of(componentAreas);
        volume = CompensatedSum.of(componentVolumes);
    }

    static double sigmaMax(Connectivity mesh, double[] x) {
        double worst = 0;
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            worst = Math.max(worst, TriangleFormulas.sigma(mesh.corners, x, triangle));
        }
        return worst;
    }

    static Vector3 centroid(Connectivity mesh, double[] x) {
        double[] normal = new double[3];
        double[] moment = new double[3];
        double totalWeight = 0;
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            double weight = Math.sqrt(TriangleFormulas.areaNormal(mesh.corners, x, triangle, normal));
            for (int corner = 0; corner < 3; corner++) {
                int at = 3 * mesh.corner(triangle, corner);
                for (int axis = 0; axis < 3; axis++) {
                    moment[axis] += weight * (x[at + axis] - x[axis]);
                }
            }
            totalWeight += 3 * weight;
        }
        Vector3 origin = Vector3.at(x, 0);
        return totalWeight == 0 ? origin : origin.plus(Vector3.at(moment, 0).times(1 / totalWeight));
    }

    static double boundingDiagonal(double[] x) {
        double[] bounds = Boxes.around(x).toArray();
        return Vector3.at(bounds, 1).minus(Vector3.at(bounds, 0)).length();
    }
}
