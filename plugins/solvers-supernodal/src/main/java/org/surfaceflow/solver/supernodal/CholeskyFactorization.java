package org.surfaceflow.solver.supernodal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.solver.Factorization;
import org.surfaceflow.solver.SolverRequest;
import org.surfaceflow.solver.TaskRunner;
import org.surfaceflow.solver.supernodal.Supernodes.Node;
import org.surfaceflow.solver.supernodal.TaskLayout.Task;

/**
 * A Cholesky factor of the matrix scaled to a unit diagonal. It is computed in double precision, so that small pivots
 * are right, and stored and applied in single precision, which halves the memory that each solve must read.
 */
final class CholeskyFactorization implements Factorization {
    private static final int ROWS_PER_TASK = 2048;
    /** The error of floats grows as sqrt(size) / least pivot; below this times sqrt(size), solves are refined. */
    private static final double SAFE_PIVOT = 1e-4;

    private final SolverRequest request;
    private final Supernodes supernodes;
    private final TaskLayout schedule;
    private final TaskRunner tasks;
    private final double[] scales;
    /** Those of each task, at the index of its root. */
    private final Panels[] panels;

    private @Nullable Refinement refinement;
    private float[] work = new float[0];

    CholeskyFactorization(SolverRequest request, Supernodes supernodes, TaskLayout schedule) {
        this.request = request;
        this.supernodes = supernodes;
        this.schedule = schedule;
        tasks = request.tasks();
        scales = new double[supernodes.size];
        panels = new Panels[supernodes.nodes.size()];
        for (List<Task> stage : schedule.stages) {
            for (Task task : stage) {
                panels[task.root.index] = new Panels(task);
            }
        }
    }

    @Override
    public void factor(double[] values) {
        double[] scaled = new double[values.length];
        request.equilibrate(values, scaled, scales);
        double[][] updates = new double[panels.length][];
        List<Task> subtrees = schedule.stages.get(0);
        double[] leastPivots = new double[subtrees.size()];
        tasks.run(subtrees.size(), k -> {
            Front own = new Front(supernodes);
            factor(subtrees.get(k), own, scaled, updates, TaskRunner.sequential());
            leastPivots[k] = own.leastPivot;
        });
        // The fronts above the subtrees are large enough to be shared among the threads one at a time.
        Front front = new Front(supernodes);
        for (List<Task> stage : schedule.stages.subList(1, schedule.stages.size())) {
            for (Task task : stage) {
                factor(task, front, scaled, updates, tasks);
            }
        }
        double leastPivot = Arrays.stream(leastPivots).reduce(front.leastPivot, Math::min);
        refinement = leastPivot < SAFE_PIVOT * Math.sqrt(supernodes.size) ? new Refinement(request, values) : null;
    }

    private void factor(Task task, Front front, double[] values, double[][] updates, TaskRunner threads) {
        double smallestPivot = Math.max(64, supernodes.size) * Math.ulp(1.0);
        for (int index = task.from, at = 0; index <= task.root.index; index++) {
            Node node = supernodes.nodes.get(index);
            front.assemble(node, values, updates);
            updates[index] = front.eliminate(node, smallestPivot, threads);
            front.store(node, panels[task.root.index].entries, at);
            at += Panels.length(node.width, node.rows.length);
        }
    }

    @Override
    public void solve(double[] sides, int count) {
        if (refinement == null) {
            substitute(sides, count);
        } else {
            refinement.solve(sides, count, this::substitute);
        }
    }

    private void substitute(double[] sides, int count) {
        for (int side = 0; side < count; ) {
            int width = count - side >= 3 ? 3 : 1;
            solve(new Sides(sides, count, side, width));
            side += width;
        }
    }

    /** {@code width} of the {@code count} interleaved sides, from {@code first}. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Sides(double[] values, int count, int first, int width) {}

    private void solve(Sides sides) {
        int width = sides.width();
        if (work.length < width * schedule.slotCount) {
            work = new float[width * schedule.slotCount];
        }
        int chunks = (scales.length + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
        double[] units = units(sides, chunks);
        Arrays.fill(work, 0, width * schedule.slotCount, 0);
        tasks.run(chunks, chunk -> load(sides, units, chunk));
        for (List<Task> stage : schedule.stages) {
            tasks.run(stage.size(), k -> forward(stage.get(k), width));
        }
        for (int height = schedule.stages.size() - 1; height >= 0; height--) {
            List<Task> stage = schedule.stages.get(height);
            tasks.run(stage.size(), k -> backward(stage.get(k), width));
        }
        tasks.run(chunks, chunk -> unload(sides, units, chunk));
    }

    /** Returns the size of each scaled side; in that unit it is well within a float's range. */
    private double[] units(Sides sides, int chunks) {
        int width = sides.width();
        double[] parts = new double[width * chunks];
        tasks.run(chunks, chunk -> {
            for (int side = 0; side < width; side++) {
                parts[width * chunk + side] = magnitude(sides.values(), sides.count(), sides.first() + side, chunk);
            }
        });
        double[] units = new double[width];
        Arrays.fill(units, Double.MIN_NORMAL);
        for (int k = 0; k < parts.length; k++) {
            units[k % width] += parts[k];
        }
        return units;
    }

    private int end(int chunk) {
        return Math.min(scales.length, (chunk + 1) * ROWS_PER_TASK);
    }

    private double magnitude(double[] values, int count, int side, int chunk) {
        double sum = 0;
        for (int row = chunk * ROWS_PER_TASK, end = end(chunk); row < end; row++) {
            sum += scales[row] * Math.abs(values[count * row + side]);
        }
        return sum;
    }

    private void load(Sides sides, double[] units, int chunk) {
        double[] values = sides.values();
        int[] slotOf = schedule.slotOf;
        for (int side = 0; side < units.length; side++) {
            double inverse = 1 / units[side];
            for (int row = chunk * ROWS_PER_TASK, end = end(chunk); row < end; row++) {
                double value = scales[row] * values[sides.count() * row + sides.first() + side];
                work[units.length * slotOf[row] + side] = (float) (inverse * value);
            }
        }
    }

    private void unload(Sides sides, double[] units, int chunk) {
        double[] values = sides.values();
        int[] slotOf = schedule.slotOf;
        for (int side = 0; side < units.length; side++) {
            double unit = units[side];
            for (int row = chunk * ROWS_PER_TASK, end = end(chunk); row < end; row++) {
                values[sides.count() * row + sides.first() + side] =
                        scales[row] * (unit * work[units.length * slotOf[row] + side]);
            }
        }
    }

    private void forward(Task task, int width) {
        for (Task child : task.children) {
            for (int k = 0; k < child.links.length; k++) {
                for (int side = 0; side < width; side++) {
                    work[width * child.links[k] + side] += work[width * (child.outerStart + k) + side];
                }
            }
        }
        panels[task.root.index].forward(work, width);
    }

    private void backward(Task task, int width) {
        for (int k = 0; k < task.links.length; k++) {
            for (int side = 0; side < width; side++) {
                work[width * (task.outerStart + k) + side] = work[width * task.links[k] + side];
            }
        }
        panels[task.root.index].backward(work, width);
    }
}
