package org.surfaceflow.geometry;

import static org.surfaceflow.kernel.topology.HalfEdges.next;
import static org.surfaceflow.kernel.topology.HalfEdges.previous;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/**
 * Curvatures at the vertices. They are per mixed Voronoi area: the lumped mass that the flows divide by gives the right
 * integrals, but values that stay 15% off at a vertex with five neighbours, however fine the mesh.
 */
final class Curvatures {
    final double[] areas;
    private final double[] areaGradient;
    private final double[] x;

    private final Connectivity mesh;

    Curvatures(Connectivity mesh, double[] x) {
        this.mesh = mesh;
        int[] corners = mesh.corners;
        areas = new double[x.length / 3];
        areaGradient = new double[x.length];
        this.x = x;
        double[] normal = new double[3];
        for (int triangle = 0; triangle < corners.length / 3; triangle++) {
            double doubleArea = Math.sqrt(TriangleFormulas.areaNormal(corners, x, triangle, normal));
            for (int edge = 3 * triangle; edge < 3 * triangle + 3 && doubleArea > 0; edge++) {
                addCorner(corners[edge], 3 * corners[next(edge)], 3 * corners[previous(edge)], normal, doubleArea);
            }
        }
    }

    /** Adds the corner of a triangle whose sides u and v lead from the vertex to the coordinates at q and r. */
    private void addCorner(int vertex, int q, int r, double[] normal, double doubleArea) {
        int p = 3 * vertex;
        double ux = x[q] - x[p], uy = x[q + 1] - x[p + 1], uz = x[q + 2] - x[p + 2];
        double vx = x[r] - x[p], vy = x[r + 1] - x[p + 1], vz = x[r + 2] - x[p + 2];
        double uu = ux * ux + uy * uy + uz * uz, uv = ux * vx + uy * vy + uz * vz, vv = vx * vx + vy * vy + vz * vz;
        // An obtuse triangle has its circumcentre outside. It gives half to that corner, and a quarter to each other.
        boolean obtuseElsewhere = uv > uu || uv > vv;
        double voronoi = (uu * (vv - uv) + vv * (uu - uv)) / (8 * doubleArea);
        areas[vertex] += uv < 0 ? doubleArea / 4 : obtuseElsewhere ? doubleArea / 8 : voronoi;
        double half = 0.5 / doubleArea;
        areaGradient[p] += half * (normal[1] * (vz - uz) - normal[2] * (vy - uy));
        areaGradient[p + 1] += half * (normal[2] * (vx - ux) - normal[0] * (vz - uz));
        areaGradient[p + 2] += half * (normal[0] * (vy - uy) - normal[1] * (vx - ux));
    }

    double[] mean(double[] normals) {
        return perArea(vertex -> Vector3.at(areaGradient, vertex).dot(Vector3.at(normals, vertex)));
    }

    double[] gaussian() {
        double[] angleSums = new double[areas.length];
        int[] corners = mesh.corners;
        for (int edge = 0; edge < corners.length; edge++) {
            Vector3 here = Vector3.at(x, corners[edge]);
            Vector3 u = Vector3.at(x, corners[next(edge)]).minus(here);
            Vector3 v = Vector3.at(x, corners[previous(edge)]).minus(here);
            double uu = u.dot(u), vv = v.dot(v);
            // Corners at one point share the half turn, so that every triangle's angles add up to it.
            angleSums[corners[edge]] += uu > 0 && vv > 0
                    ? Math.atan2(u.cross(v).length(), u.dot(v))
                    : uu + vv > 0 ? Math.PI / 2 : Math.PI / 3;
        }
        return perArea(vertex -> 2 * Math.PI - angleSums[vertex]);
    }

    private double[] perArea(IntToDoubleFunction integral) {
        double[] values = new double[areas.length];
        Arrays.setAll(values, vertex -> areas[vertex] > 0 ? integral.applyAsDouble(vertex) / areas[vertex] : 0);
        return mesh.isClosed() ? values : extendedToRims(values);
    }

    /** An open fan shows how the rim bends, and not how the surface does. */
    private double[] extendedToRims(double[] values) {
        int[] counts = new int[values.length];
        Arrays.setAll(values, vertex -> mesh.isOnRim(vertex) ? 0 : values[vertex]);
        for (int edge = 0; edge < mesh.corners.length; edge++) {
            int from = mesh.corners[edge], to = mesh.corners[next(edge)];
            if (mesh.isOnRim(from) && !mesh.isOnRim(to)) {
                values[from] += (values[to] - values[from]) / ++counts[from];
            }
        }
        return values;
    }
}
