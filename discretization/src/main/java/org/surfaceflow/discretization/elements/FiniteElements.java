package org.surfaceflow.discretization.elements;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.CompensatedSum;

/**
 * The lumped mass, the consistent mass, the cotangent stiffness and the vertex normals of one surface. A matrix is one
 * weight for each entry of {@link OrderedMesh#rings}.
 */
public final class FiniteElements {
    /** The share of its mass that a pinned vertex keeps in a load, so that a flow may divide by it. */
    private static final double TRACE = 1e-30;

    public final double[] mass;
    public final double[] normals;

    /** The volume that a vertex sweeps along its normal, over its mass; below 1 where its triangles are not flat. */
    final double[] flatness;

    /** Its mean on each body, and on all. */
    final double[] bodyFlatness;

    double meanFlatness;
    /** (A f)_i is the sum of stiffness_ij (f_i − f_j), which is exactly zero for a constant. */
    public final double[] stiffness;
    /** The off-diagonal entries of the consistent mass, and twice its diagonal. */
    private final double[] edgeMass;

    private final double[] ownMass;
    private final OrderedMesh mesh;

    private final int[] starts;
    private final int[] rings;
    private final Workers workers;
    private double[] assembledOn = {};

    private @Nullable FiniteElements free;
    private boolean freeIsKnown;

    /** One over the mobility at each vertex, if that weighs these elements; else empty. */
    private double[] resistances = {};

    public FiniteElements(OrderedMesh mesh, Workers workers) {
        this(mesh, workers, false);
    }

    private FiniteElements(OrderedMesh mesh, Workers workers, boolean withoutPins) {
        this.mesh = mesh;
        this.workers = workers;
        starts = mesh.ringStarts;
        rings = mesh.rings;
        mass = new double[mesh.vertexCount];
        ownMass = withoutPins ? new double[mesh.vertexCount] : mass;
        normals = new double[3 * mesh.vertexCount];
        flatness = new double[mesh.vertexCount];
        bodyFlatness = new double[mesh.componentCount];
        stiffness = new double[rings.length];
        edgeMass = new double[rings.length];
    }

    public FiniteElements newOnSameMesh() {
        return new FiniteElements(mesh, workers);
    }

    /** Returns the gradient of the volume at each vertex, over its mass. */
    public double[] sweeps() {
        double[] sweeps = new double[normals.length];
        Arrays.setAll(sweeps, i -> normals[i] * flatness[i / 3]);
        return sweeps;
    }

    /** Returns the surface last assembled. */
    public double[] positions() {
        return assembledOn;
    }

    /**
     * Assembles the stiffness of ∇·(b ∇). Each triangle conducts by the harmonic mean of its corners' mobilities, so
     * the matrix stays semidefinite, and nothing flows to a vertex that has none.
     */
    public void assemble(double[] positions, double[] mobility) {
        resistances = resistances.length == 0 ? new double[mass.length] : resistances;
        Arrays.setAll(resistances, vertex -> 1 / mobility[vertex]);
        assembleFans(positions);
    }

    /**
     * Keeps the blend from reaching across a jump of the mobility. Where that is smooth, it changes at second order.
     */
    void confineBlend(double[] mobility) {
        workers.forEach(mass.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
                    double a = mobility[vertex], b = mobility[rings[k]];
                    edgeMass[k] *= a == b ? Math.signum(a) : 4 / (2 + a / b + b / a);
                }
            }
        });
    }

    private double conductance(int a, int b, int c) {
        return resistances.length == 0 ? 1 : 3 / (resistances[a] + resistances[b] + resistances[c]);
    }

    private void assembleFans(double[] positions) {
        assembledOn = positions;
        freeIsKnown = false;
        workers.forEach(mass.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                assembleAt(vertex, positions);
            }
        });
    }

    public void assemble(double[] positions) {
        assembleFans(positions);
        for (int vertex : mesh.contactLine.vertices) {
            Vector3 normal = Vector3.at(normals, vertex);
            flatness[vertex] *= normal.dot(mesh.contactLine.lift(normal));
        }
        averageFlatness();
    }

    private void averageFlatness() {
        double[] areas = new double[bodyFlatness.length];
        Arrays.fill(bodyFlatness, 0);
        for (int vertex = 0; vertex < mass.length; vertex++) {
            areas[mesh.components[vertex]] += mass[vertex];
            bodyFlatness[mesh.components[vertex]] += mass[vertex] * flatness[vertex];
        }
        meanFlatness = CompensatedSum.of(bodyFlatness) / CompensatedSum.of(areas);
        Arrays.setAll(bodyFlatness, body -> bodyFlatness[body] / areas[body]);
    }

    /** Walks the fan at a vertex; u and v are the edges of one triangle that leave it. */
    private void assembleAt(int vertex, double[] x) {
        int first = starts[vertex];
        int last = starts[vertex + 1] - 1;
        double px = x[3 * vertex], py = x[3 * vertex + 1], pz = x[3 * vertex + 2];
        int previous = mesh.beforeFirst(vertex);
        int j = 3 * rings[previous];
        double ux = x[j] - px, uy = x[j + 1] - py, uz = x[j + 2] - pz;
        double nx = 0, ny = 0, nz = 0, doubleArea = 0;
        double carriedStiffness = 0, carriedMass = 0;
        stiffness[last] = 0;
        edgeMass[last] = 0;
        for (int k = previous == last ? first : first + 1; k <= last; k++) {
            j = 3 * rings[k];
            double vx = x[j] - px, vy = x[j + 1] - py, vz = x[j + 2] - pz;
            double cx = uy * vz - uz * vy, cy = uz * vx - ux * vz, cz = ux * vy - uy * vx;
            double length = Math.sqrt(cx * cx + cy * cy + cz * cz);
            double half = 0.5 * conductance(vertex, rings[previous], rings[k]) / length;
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
        double swept = Math.sqrt(nx * nx + ny * ny + nz * nz);
        flatness[vertex] = swept / doubleArea;
        // Triangles that cancel each other leave a vertex without a normal.
        double inverse = 1 / (swept + Double.MIN_NORMAL);
        normals[3 * vertex] = nx * inverse;
        normals[3 * vertex + 1] = ny * inverse;
        normals[3 * vertex + 2] = nz * inverse;
    }

    /**
     * Returns the mass and the stiffness of the free vertices alone, from which a load is made. No matter then passes a
     * line of pins. The triangles at pins still conduct along them, which keeps the second order.
     */
    public FiniteElements withoutPins() {
        if (mesh.pins.isEmpty()) {
            return this;
        }
        FiniteElements result = free != null ? free : new FiniteElements(mesh, workers, true);
        free = result;
        if (!freeIsKnown) {
            freeIsKnown = true;
            result.resistances = resistances;
            System.arraycopy(mass, 0, result.mass, 0, mass.length);
            System.arraycopy(mass, 0, result.ownMass, 0, mass.length);
            System.arraycopy(stiffness, 0, result.stiffness, 0, stiffness.length);
            System.arraycopy(edgeMass, 0, result.edgeMass, 0, edgeMass.length);
            Arrays.stream(mesh.pins.vertices).forEach(pin -> result.leaveOut(pin, assembledOn));
        }
        return result;
    }

    private void leaveOut(int pin, double[] x) {
        mass[pin] *= TRACE;
        ownMass[pin] = 2 * mass[pin];
        int a = rings[mesh.beforeFirst(pin)];
        for (int k = starts[pin]; k < starts[pin + 1]; a = rings[k++]) {
            int b = rings[k];
            stiffness[k] = 0;
            edgeMass[k] = 0;
            if (!mesh.pins.has(b)) {
                ownMass[b] += 2 * edgeMass[entry(b, pin)];
                edgeMass[entry(b, pin)] = 0;
                stiffness[entry(b, pin)] = 0;
            }
            if (a != b && !mesh.pins.has(a) && !mesh.pins.has(b)) {
                // The free edge conducts like a strip as wide as the triangle is high, not by its cotangent.
                Vector3 u = Vector3.at(x, a).minus(Vector3.at(x, pin));
                Vector3 v = Vector3.at(x, b).minus(Vector3.at(x, pin));
                double doubleArea = u.cross(v).length();
                double more = doubleArea / v.minus(u).dot(v.minus(u)) - u.dot(v) / (2 * doubleArea);
                more *= conductance(pin, a, b);
                stiffness[entry(a, b)] += more;
                stiffness[entry(b, a)] += more;
            }
        }
    }

    private int entry(int vertex, int neighbour) {
        int k = starts[vertex];
        while (rings[k] != neighbour) {
            k++;
        }
        return k;
    }

    double diagonal(int vertex) {
        double sum = 0;
        for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
            sum += stiffness[k];
        }
        return sum;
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
                double sum = 0.5 * ownMass[vertex] * field[vertex];
                for (int k = starts[vertex], end = starts[vertex + 1]; k < end; k++) {
                    sum += edgeMass[k] * field[rings[k]];
                }
                result[vertex] = sum;
            }
        });
    }

    /** Writes f + share × M⁻¹(M − M_c) f, with the lumped mass M and the consistent one. */
    void blend(double share, double[] field, double[] result) {
        workers.forEach(mass.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double here = field[vertex];
                double sum = 0;
                for (int k = starts[vertex], end = starts[vertex + 1]; k < end; k++) {
                    sum += edgeMass[k] * (here - field[rings[k]]);
                }
                result[vertex] = here + share * sum / mass[vertex];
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
