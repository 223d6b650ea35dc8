package org.surfaceflow.discretization.ordering;

import java.util.HashMap;
import java.util.Map;
import org.surfaceflow.discretization.boundary.ContactLine;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.solver.Analysis;
import org.surfaceflow.solver.SolverProvider;
import org.surfaceflow.solver.SolverRequest;

/** The one pattern that all matrices of a mesh share, as back ends take it. */
public final class MatrixPattern {
    /**
     * A rim that slides follows its neighbours in one of their two tangential directions. If it followed in both, their
     * correction would overshoot several times.
     */
    private static final double SHARED_WITH_RIM = 0.5;

    /** The mean ratio of diagonal to mass up to which a step's solves take less time than a factor would. */
    private static final double SHORT_STEP = 4;

    /** A factor for fewer vertices costs less than compiling a second solver. */
    private static final int FEWEST_TO_ITERATE = 5000;

    private final OrderedMesh mesh;
    private final Workers workers;
    private final SolverProvider backEnd;
    private final int[] columnStarts;
    private final int[] rows;
    /** For each off-diagonal entry, where the rings have its weight. */
    private final int[] ringEntries;

    private final Map<Boolean, Analysis> analyses = new HashMap<>();

    public MatrixPattern(OrderedMesh mesh, SolverProvider backEnd, Workers workers) {
        this.mesh = mesh;
        this.backEnd = backEnd;
        this.workers = workers;
        int size = mesh.vertexCount;
        columnStarts = new int[size + 1];
        for (int column = 0; column < size; column++) {
            int count = 1;
            for (int k = mesh.ringStarts[column]; k < mesh.ringStarts[column + 1]; k++) {
                count += mesh.rings[k] < column ? 1 : 0;
            }
            columnStarts[column + 1] = columnStarts[column] + count;
        }
        rows = new int[columnStarts[size]];
        ringEntries = new int[rows.length];
        int[] free = columnStarts.clone();
        // Going row by row fills every column in rising order.
        for (int row = 0; row < size; row++) {
            rows[free[row]] = row;
            for (int k = mesh.ringStarts[row]; k < mesh.ringStarts[row + 1]; k++) {
                if (mesh.rings[k] > row) {
                    int entry = free[mesh.rings[k]]++;
                    rows[entry] = row;
                    ringEntries[entry] = k;
                }
            }
        }
    }

    /**
     * Returns whether a matrix is to be solved without a factor: if the mesh has no ordering for one, or if its solves
     * may be rough and its diagonal is little more than its mass.
     */
    public boolean iterates(double[] values, double[] mass, boolean rough) {
        if (!mesh.ordering.isDissection()) {
            return true;
        } else if (!rough
                || mass.length < FEWEST_TO_ITERATE
                || backEnd.forShortSteps().isEmpty()) {
            return false;
        }
        double sum = 0;
        for (int column = 0; column < mass.length; column++) {
            sum += values[columnStarts[column + 1] - 1] / mass[column];
        }
        return sum < SHORT_STEP * mass.length;
    }

    public boolean hasContactLine() {
        return !mesh.contactLine.isEmpty();
    }

    public Analysis analysis(boolean iterative) {
        return analyses.computeIfAbsent(
                iterative,
                any -> (iterative ? backEnd.forShortSteps().orElseThrow() : backEnd)
                        .analyse(SolverRequest.of(columnStarts, rows).withTasks(workers)));
    }

    /**
     * Returns the entries of diag(mass) + weight × stiffness. A pinned vertex keeps only its diagonal.
     *
     * @param turning for a tangential field, up to 1: how far each edge's coupling is weakened to the cosine between
     *     its ends' normals; 0 for a scalar one
     */
    public double[] values(double[] mass, double weight, double[] stiffness, double turning, double[] normals) {
        return values(mass, weight, stiffness, turning, normals, !mesh.pins.isEmpty());
    }

    /** Returns the same for a field that pins do not hold. */
    public double[] values(double[] mass, double weight, double[] stiffness) {
        return values(mass, weight, stiffness, 0, new double[3 * mass.length], false);
    }

    private double[] values(
            double[] mass, double weight, double[] stiffness, double turning, double[] normals, boolean pinned) {
        double[] values = new double[rows.length];
        ContactLine line = mesh.contactLine;
        boolean slides = hasContactLine();
        workers.forEach(mass.length, (from, to) -> {
            for (int column = from; column < to; column++) {
                int diagonal = columnStarts[column + 1] - 1;
                for (int entry = columnStarts[column]; entry < diagonal; entry++) {
                    boolean held = pinned && (mesh.pins.has(column) || mesh.pins.has(rows[entry]));
                    int i = 3 * column, j = 3 * rows[entry];
                    double cosine =
                            normals[i] * normals[j] + normals[i + 1] * normals[j + 1] + normals[i + 2] * normals[j + 2];
                    double shared = !slides || line.has(column) == line.has(rows[entry]) ? 1 : SHARED_WITH_RIM;
                    double coupling = turning == 0 ? 1 : shared * (1 - turning * (1 - cosine));
                    values[entry] = held ? 0 : -weight * coupling * stiffness[ringEntries[entry]];
                }
                double sum = 0;
                for (int k = mesh.ringStarts[column]; k < mesh.ringStarts[column + 1]; k++) {
                    sum += stiffness[k];
                }
                values[diagonal] = mass[column] + weight * sum;
            }
        });
        return values;
    }
}
