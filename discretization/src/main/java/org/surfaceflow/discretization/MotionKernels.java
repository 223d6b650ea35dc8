package org.surfaceflow.discretization;

import java.util.Arrays;
import org.surfaceflow.discretization.elements.FiniteElements;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Vector3;

/**
 * The equation of motion at each vertex i, split into its part along w and the rest:
 *
 * <pre>
 * m D/τ + α [(ν̂·w) K W − (w·K W) ν̂] + λ g w/|w|² = 0
 * </pre>
 *
 * D is the displacement, m and ν̂ are the mass and the unit normal at the operators' {@link OperatorSite}, K is the stiffness of
 * the reference, and W = anchor + θ D is where stiff terms are read. The time-averaged normal w makes Σ m w·D the exact
 * change of volume. Along w the α term drops out, and across w the flow does.
 *
 * <p>A pinned vertex has D = 0. One that slides on a wall has the same equation within the wall, with its lift in place
 * of ν̂.
 */
final class MotionKernels {
    /** w. */
    final double[] averagedNormals;
    /** ν, the unit normals of the surface halfway through the step. */
    final double[] midpointNormals;
    /** W, at the corrected displacement. */
    final double[] stiffPositions;
    /** The displacement with the corrections so far. */
    final double[] corrected;

    private final int[] starts;
    private final OrderedMesh mesh;
    private final int[] rings;
    private final double[] referenceStiffness;
    private final double[] anchor;
    private final double[] anchorTension;

    private double[] start = {};
    private double[] mass = {};
    private double[] hatNormals = {};
    private double[] shares = {};
    private double theta;
    private boolean averages;
    private double tauAlpha;

    MotionKernels(OrderedMesh mesh, double[] referenceStiffness) {
        this.mesh = mesh;
        this.referenceStiffness = referenceStiffness;
        starts = mesh.ringStarts;
        rings = mesh.rings;
        int length = 3 * mesh.vertexCount;
        averagedNormals = new double[length];
        midpointNormals = new double[length];
        stiffPositions = new double[length];
        corrected = new double[length];
        anchor = new double[length];
        anchorTension = new double[length];
    }

    /**
     * Starts a step from {@code positions}, with W = X + θ D − γ D⁰. Unless it {@code averages}, w is that of the
     * start.
     */
    void begin(
            Workers workers,
            double[] positions,
            double[] predicted,
            double theta,
            double gamma,
            double tauAlpha,
            boolean averages) {
        this.averages = averages;
        this.theta = theta;
        this.tauAlpha = tauAlpha;
        start = positions;
        Fields.addScaled(workers, positions, -gamma, predicted, anchor);
        workers.forEach(starts.length - 1, this::computeAnchorTension);
    }

    /** Writes W for the displacement d. */
    void stiffPositionsOf(Workers workers, double[] d, double[] result) {
        Fields.addScaled(workers, anchor, theta, d, result);
    }

    /** Where a flow's mobility is low, the mesh slides less too. */
    void use(FiniteElements elements, double[] mobilityShares) {
        shares = mobilityShares;
        mass = elements.mass;
        hatNormals = mesh.isFree() ? elements.normals : elements.normals.clone();
        mesh.contactLine.toLifts(hatNormals);
        mesh.pins.clear(hatNormals);
    }

    private double tauAlphaAt(int vertex) {
        return shares.length == 0 ? tauAlpha : tauAlpha * shares[vertex];
    }

    /** Takes back what the preconditioner has leaked to the vertices that have no mobility. */
    void holdImmobile() {
        for (int vertex = 0; vertex < shares.length; vertex++) {
            if (shares[vertex] == 0) {
                Arrays.fill(corrected, 3 * vertex, 3 * vertex + 3, 0);
            }
        }
    }

    /** Takes out of a tangential field what the pins and the wall forbid. */
    void restrict(double[] vectors) {
        mesh.contactLine.keepAlongRim(vectors, hatNormals);
        mesh.pins.clear(vectors);
    }

    /** Replaces the tangential residual on a rim that slides, once w is known. Only its part along the rim counts. */
    void rimResidual(double[] d, double[] residual) {
        for (int vertex : mesh.contactLine.vertices) {
            Vector3 moved = Vector3.at(d, vertex);
            Vector3 tension = Vector3.at(anchorTension, vertex);
            for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
                tension = tension.plus(moved.minus(Vector3.at(d, rings[k])).times(theta * referenceStiffness[k]));
            }
            Vector3 w = mesh.contactLine.inWall(Vector3.at(averagedNormals, vertex));
            moved.minus(w.times(moved.dot(w) / w.dot(w)))
                    .times(mass[vertex])
                    .plus(tension.times(tauAlphaAt(vertex) * w.dot(Vector3.at(hatNormals, vertex))))
                    .storeAt(residual, vertex);
        }
    }

    private void computeAnchorTension(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            int i = 3 * vertex;
            double x = 0, y = 0, z = 0;
            for (int k = starts[vertex], end = starts[vertex + 1]; k < end; k++) {
                int j = 3 * rings[k];
                x += referenceStiffness[k] * (anchor[i] - anchor[j]);
                y += referenceStiffness[k] * (anchor[i + 1] - anchor[j + 1]);
                z += referenceStiffness[k] * (anchor[i + 2] - anchor[j + 2]);
            }
            anchorTension[i] = x;
            anchorTension[i + 1] = y;
            anchorTension[i + 2] = z;
        }
    }

    /** Finds w and ν for the displacement d, and τ times the tangential residual. */
    void tangentialResidual(double[] d, double[] residual, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            tangentialResidualAt(vertex, d, residual);
        }
    }

    /**
     * J, twice a triangle's area vector, is quadratic in time, so its mean over the step is J(X + D/2) + J(D)/12. Edges
     * u and v leave the vertex on the midpoint surface; a and b are their displacements.
     */
    private void tangentialResidualAt(int vertex, double[] d, double[] residual) {
        double[] x = start;
        double half = averages ? 0.5 : 0, twelfth = averages ? 1.0 / 12 : 0;
        int i = 3 * vertex;
        int end = starts[vertex + 1];
        int j = 3 * rings[mesh.beforeFirst(vertex)];
        double px = x[i], py = x[i + 1], pz = x[i + 2];
        double dx = d[i], dy = d[i + 1], dz = d[i + 2];
        double ax = d[j] - dx, ay = d[j + 1] - dy, az = d[j + 2] - dz;
        double ux = x[j] - px + half * ax, uy = x[j + 1] - py + half * ay, uz = x[j + 2] - pz + half * az;
        double nx = 0, ny = 0, nz = 0, qx = 0, qy = 0, qz = 0, kx = 0, ky = 0, kz = 0;
        for (int k = starts[vertex]; k < end; k++) {
            j = 3 * rings[k];
            double bx = d[j] - dx, by = d[j + 1] - dy, bz = d[j + 2] - dz;
            double vx = x[j] - px + half * bx, vy = x[j + 1] - py + half * by, vz = x[j + 2] - pz + half * bz;
            nx += uy * vz - uz * vy;
            ny += uz * vx - ux * vz;
            nz += ux * vy - uy * vx;
            qx += ay * bz - az * by;
            qy += az * bx - ax * bz;
            qz += ax * by - ay * bx;
            double weight = referenceStiffness[k];
            kx += weight * bx;
            ky += weight * by;
            kz += weight * bz;
            ax = bx;
            ay = by;
            az = bz;
            ux = vx;
            uy = vy;
            uz = vz;
        }
        double inverse = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz);
        midpointNormals[i] = nx * inverse;
        midpointNormals[i + 1] = ny * inverse;
        midpointNormals[i + 2] = nz * inverse;

        double m = mass[vertex];
        double scale = 1 / (6 * m);
        double wx = scale * (nx + qx * twelfth), wy = scale * (ny + qy * twelfth);
        double wz = scale * (nz + qz * twelfth);
        averagedNormals[i] = wx;
        averagedNormals[i + 1] = wy;
        averagedNormals[i + 2] = wz;

        double tx = anchorTension[i] - theta * kx, ty = anchorTension[i + 1] - theta * ky;
        double tz = anchorTension[i + 2] - theta * kz;
        double hx = hatNormals[i], hy = hatNormals[i + 1], hz = hatNormals[i + 2];
        double along = (dx * wx + dy * wy + dz * wz) / (wx * wx + wy * wy + wz * wz + Double.MIN_NORMAL);
        double pull = tauAlphaAt(vertex) * (hx * wx + hy * wy + hz * wz);
        double rx = m * (dx - along * wx) + pull * tx;
        double ry = m * (dy - along * wy) + pull * ty;
        double rz = m * (dz - along * wz) + pull * tz;
        // Projecting on the tangent plane also removes the term in ν̂.
        double outward = rx * hx + ry * hy + rz * hz;
        residual[i] = rx - outward * hx;
        residual[i + 1] = ry - outward * hy;
        residual[i + 2] = rz - outward * hz;
    }

    /** Starts the corrections: subtracts the tangential part of {@code slide} from d. */
    void applySlide(double[] d, double[] slide, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            int i = 3 * vertex;
            double outward = Fields.dotAt(slide, hatNormals, vertex);
            setCorrected(i, d[i] - (slide[i] - outward * hatNormals[i]));
            setCorrected(i + 1, d[i + 1] - (slide[i + 1] - outward * hatNormals[i + 1]));
            setCorrected(i + 2, d[i + 2] - (slide[i + 2] - outward * hatNormals[i + 2]));
        }
    }

    /** Starts the corrections from d itself. */
    void withoutSlide(double[] d, int from, int to) {
        for (int i = 3 * from; i < 3 * to; i++) {
            setCorrected(i, d[i]);
        }
    }

    /** τ times the residual along w: m w·D + τ λ g. */
    void normalResidual(double tauLambda, double[] load, double[] residual, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            residual[vertex] =
                    mass[vertex] * Fields.dotAt(corrected, averagedNormals, vertex) + tauLambda * load[vertex];
        }
    }

    /** Subtracts {@code factor} × {@code lift} along ν̂ from the corrected displacement. */
    void applyLift(double factor, double[] lift, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            int i = 3 * vertex;
            double distance = factor * lift[vertex];
            setCorrected(i, corrected[i] - distance * hatNormals[i]);
            setCorrected(i + 1, corrected[i + 1] - distance * hatNormals[i + 1]);
            setCorrected(i + 2, corrected[i + 2] - distance * hatNormals[i + 2]);
        }
    }

    private void setCorrected(int i, double value) {
        corrected[i] = value;
        stiffPositions[i] = anchor[i] + theta * value;
    }

    /** Writes the sum of the corrections to d, and returns its largest coordinate. */
    double totalCorrection(double[] d, double[] update, int from, int to) {
        double largest = 0;
        double sum = 0;
        for (int i = 3 * from; i < 3 * to; i++) {
            update[i] = corrected[i] - d[i];
            double size = Math.abs(update[i]);
            if (size > largest) {
                largest = size;
            }
            sum += size;
        }
        return Double.isNaN(sum) ? sum : largest;
    }
}
