package org.surfaceflow.discretization.elements;

import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;

/**
 * The lumped mass, the consistent mass, the cotangent stiffness and the vertex normals of one surface. A matrix is one
 * weight for each entry of {@link OrderedMesh#rings}.
 */
public final class FiniteElements {
    public final double[] mass;
    public final double[] normals;
    /** (A f)_i is the sum of stiffness_ij (f_i − f_j), which is exactly zero for a constant. */
    public final double[] stiffness;
    /** The off-diagonal entries of the consistent mass; its diagonal is half the lumped mass. */
    private final double[] edgeMass;

    private final int[] starts;
    private final int[] rings;
    private final Workers workers;
    private double[] assembledOn = {};

    public FiniteElements(OrderedMesh mesh, Workers workers) {
        this.workers = workers;
        starts = mesh.ringStarts;
        rings = mesh.rings;
        mass = new double[mesh.vertexCount];
        normals = new double[3 * mesh.vertexCount];
        stiffness = new double[rings.length];
        edgeMass = new double[rings.length];
    }

    /** Returns the surface last assembled. */
    public double[] positions() {
        return assembledOn;
    }

    public void assemble(double[] positions) {
        assembledOn = positions;
        workers.forEach(mass.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                assembleAt(vertex, positions);
            }
        });
    }

    /** Walks the fan at a vertex; u and v are the edges of one triangle that leave it. */
    private void assembleAt(int vertex, double[] x) {
        int first = starts[vertex];
        int last = starts[vertex + 1] - 1;
        double px = x[3 * vertex], py = x[3 * vertex + 1], pz = x[3 * vertex + 2];
        int j = 3 * rings[last];
        double ux = x[j] - px, uy = x[j + 1] - py, uz = x[j + 2] - pz;
        double nx = 0, ny = 0, nz = 0, doubleArea = 0;
        double carriedStiffness = 0, carriedMass = 0;
        int previous = last;
        for (int k = first; k <= last; k++) {
            j = 3 * rings[k];
            double vx = x[j] - px, vy = x[j + 1] - py, vz = x[j + 2] - pz;
            double cx = uy * vz - uz * vy, cy = uz * vx - ux * vz, cz = ux * vy - uy * vx;
            double length = Math.sqrt(cx * cx + cy * cy + cz * cz);
            double half = 0.5 / length;
            double ex = vx - ux, ey = vy - uy, ez = vz - uz;
            stiffness[previous] = carriedStiffness + half * (vx * ex + vy * ey + vz * ez);
            edgeMass[previous] = carriedMass + length * (1.0 / 24);
            carriedStiffness = -half * (ux * ex + uy * ey + uz * ez);
            carriedMass = length * (1.0 / 24);
            nx += cx;
            ny += cy;
            nz += cz;
            doubleArea += length;
            ux = vx;
            uy = vy;
            uz = vz;
            previous = k;
        }
        stiffness[last] += carriedStiffness;
        edgeMass[last] += carriedMass;
        mass[vertex] = doubleArea / 6;
        double inverse = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz);
        normals[3 * vertex] = nx * inverse;
        normals[3 * vertex + 1] = ny * inverse;
        normals[3 * vertex + 2] = nz * inverse;
    }

    void stiffnessTimes(double[] field, double[] result) {
        workers.forEach(mass.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double here = field[vertex];
                double sum = 0;
                for (int k = starts[vertex], end = starts[vertex + 1]; k < end; k++) {
                    sum += stiffness[k] * (here - field[rings[k]]);
                }
                result[vertex] = sum;
            }
        });
    }

    public void consistentMassTimes(double[] field, double[] result) {
        workers.forEach(mass.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double sum = 0.5 * mass[vertex] * field[vertex];
                for (int k = starts[vertex], end = starts[vertex + 1]; k < end; k++) {
                    sum += edgeMass[k] * field[rings[k]];
                }
                result[vertex] = sum;
            }
        });
    }

    /** H_i = (A x)_i · direction_i / m_i. */
    void meanCurvature(double[] x, double[] directions, double[] result) {
        workers.forEach(mass.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int i = 3 * vertex;
                double px = x[i], py = x[i + 1], pz = x[i + 2];
                double sx = 0, sy = 0, sz = 0;
                for (int k = starts[vertex], end = starts[vertex + 1]; k < end; k++) {
                    int j = 3 * rings[k];
                    double weight = stiffness[k];
                    sx += weight * (px - x[j]);
                    sy += weight * (py - x[j + 1]);
                    sz += weight * (pz - x[j + 2]);
                }
                result[vertex] = (sx * directions[i] + sy * directions[i + 1] + sz * directions[i + 2]) / mass[vertex];
            }
        });
    }
}
