package org.surfaceflow.geometry;

import java.util.Arrays;
import org.surfaceflow.kernel.measure.CompensatedSum;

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
            doubleAreas[component].add(Math.sqrt(areaNormal(mesh, x, triangle, normal)));
            sixVolumes[component].add(
                    (x[a] - x[o]) * normal[0] + (x[a + 1] - x[o + 1]) * normal[1] + (x[a + 2] - x[o + 2]) * normal[2]);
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
        double[] normal = new double[3];
        double worst = 0;
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            worst = Math.max(worst, sigma(mesh, x, triangle, normal));
        }
        return worst;
    }

    static double sigma(Connectivity mesh, double[] x, int triangle, double[] normal) {
        double doubleAreaSquared = areaNormal(mesh, x, triangle, normal);
        if (doubleAreaSquared == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double a = distance(x, mesh.corner(triangle, 1), mesh.corner(triangle, 2));
        double b = distance(x, mesh.corner(triangle, 2), mesh.corner(triangle, 0));
        double c = distance(x, mesh.corner(triangle, 0), mesh.corner(triangle, 1));
        // The circumradius is abc / (4 area) and the inradius is 2 area / (a + b + c).
        return a * b * c * (a + b + c) / (2 * doubleAreaSquared);
    }

    static Vector3 centroid(Connectivity mesh, double[] x) {
        double[] normal = new double[3];
        double[] moment = new double[3];
        double totalWeight = 0;
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            double weight = Math.sqrt(areaNormal(mesh, x, triangle, normal));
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
        double[] extent = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double low = x[axis];
            double high = x[axis];
            for (int at = axis; at < x.length; at += 3) {
                low = Math.min(low, x[at]);
                high = Math.max(high, x[at]);
            }
            extent[axis] = high - low;
        }
        return Vector3.at(extent, 0).length();
    }

    /** Stores the outward normal whose length is twice the triangle's area, and returns that length squared. */
    private static double areaNormal(Connectivity mesh, double[] x, int triangle, double[] normal) {
        int a = 3 * mesh.corner(triangle, 0);
        int b = 3 * mesh.corner(triangle, 1);
        int c = 3 * mesh.corner(triangle, 2);
        double ux = x[b] - x[a];
        double uy = x[b + 1] - x[a + 1];
        double uz = x[b + 2] - x[a + 2];
        double vx = x[c] - x[a];
        double vy = x[c + 1] - x[a + 1];
        double vz = x[c + 2] - x[a + 2];
        normal[0] = uy * vz - uz * vy;
        normal[1] = uz * vx - ux * vz;
        normal[2] = ux * vy - uy * vx;
        return normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2];
    }

    static double distance(double[] x, int from, int to) {
        double dx = x[3 * to] - x[3 * from];
        double dy = x[3 * to + 1] - x[3 * from + 1];
        double dz = x[3 * to + 2] - x[3 * from + 2];
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
}
