package org.surfaceflow.discretization.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;

/**
 * The values that a flow's constraints are to keep on one mesh, and the offset that restores them to round-off.
 *
 * <p>A quantity that cannot change apart from those before it is released: it gets no multiplier, and its target follows
 * its value. The volume comes first, so on a sphere it is the area that is released.
 */
public final class KeptValues {
    /**
     * The least share of a squared gradient that those before it must leave. For area and volume the share is twice the
     * area's relative excess over a sphere's, and sliding alone changes a polyhedron's area by about this much.
     */
    private static final double INDEPENDENT = 2e-4;

    /** The offsets, over the size of the coordinates, at which to stop, and that rounding can leave. */
    private static final double EXACT = 4e-16;

    private static final double ROUND_OFF = 1e-12;

    /** A gradient is right only to the error of the mesh, so Newton's method converges linearly. */
    private static final int MOST_NEWTON_STEPS = 30;

    /** Of a body's size. An offset beyond it changes the shape, and restores nothing. */
    private static final double LARGEST_OFFSET = 0.1;

    /** Hands the targets of one mesh's bodies on to those of the next, which have these values as they are. */
    public interface Heirs {
        double[] targets(Constraint constraint, double[] oldTargets, double[] values);
    }

    final List<Constraint> constraints;
    private final int local;
    private final OrderedMesh mesh;
    private final FlowEvaluator flow;
    private final Projection offsets;
    private final double[][] targets;
    private final boolean[][] held;
    private final Set<String> lost = new LinkedHashSet<>();

    /** Starts with the values of a surface. */
    public KeptValues(Flow declared, FlowEvaluator flow, OrderedMesh mesh, SurfaceOperators surface) {
        this.flow = flow;
        this.mesh = mesh;
        // A volume that the load keeps by itself needs no multiplier, but an offset must not change it.
        List<Constraint> all = new ArrayList<>(declared.constraints());
        if (!all.isEmpty() && declared.conservation() != Conservation.NOTHING) {
            all.removeIf(KeptValues::isVolume);
            all.add(
                    0,
                    declared.conservation() == Conservation.TOTAL_VOLUME
                            ? Constraint.volume()
                            : Constraint.bodyVolumes());
        }
        all.sort(Comparator.comparing(constraint -> !isLocal(constraint, mesh)));
        constraints = List.copyOf(all);
        local = (int)
                all.stream().filter(constraint -> isLocal(constraint, mesh)).count();
        offsets = newProjection();
        targets =
                all.stream().map(constraint -> flow.values(constraint, surface)).toArray(double[][]::new);
        held = new boolean[mesh.componentCount][all.size()];
    }

    private static boolean isLocal(Constraint constraint, OrderedMesh mesh) {
        return constraint.isPerBody() || mesh.componentCount == 1;
    }

    private static boolean isVolume(Constraint constraint) {
        return constraint.equals(Constraint.volume()) || constraint.equals(Constraint.bodyVolumes());
    }

    Projection newProjection() {
        return new Projection(mesh, local, constraints.size());
    }

    public boolean isEmpty() {
        return constraints.isEmpty();
    }

    boolean isHeld(int body, int quantity) {
        return held[body][quantity];
    }

    /** Returns the names of the quantities whose targets have had to move. */
    public Set<String> lost() {
        return lost;
    }

    /** Returns a copy of the targets, to be saved. */
    public double[] targets() {
        return Arrays.stream(targets).flatMapToDouble(Arrays::stream).toArray();
    }

    public void setTargets(double[] saved) {
        int at = 0;
        for (double[] values : targets) {
            System.arraycopy(saved, at, values, 0, values.length);
            at += values.length;
        }
    }

    /** Takes the volume of each body from the stepper, which keeps them through changes of the mesh. */
    public void setVolumes(double[] volumes) {
        for (int k = 0; k < targets.length; k++) {
            if (isVolume(constraints.get(k))) {
                targets[k] = constraints.get(k).isPerBody()
                        ? volumes.clone()
                        : new double[] {Arrays.stream(volumes).sum()};
            }
        }
    }

    /** Takes the targets of the mesh before, but for the volumes. */
    public void inherit(KeptValues old, Heirs heirs) {
        for (int k = 0; k < targets.length; k++) {
            Constraint constraint = constraints.get(k);
            double[] before = old.targets[old.constraints.indexOf(constraint)];
            if (!isVolume(constraint)) {
                targets[k] = constraint.isPerBody() ? heirs.targets(constraint, before, targets[k]) : before.clone();
            }
        }
    }

    /** Returns by how much each value exceeds its target; that of the whole surface counts for body 0. */
    double[][] excess(SurfaceOperators surface) {
        double[][] table = offsets.newTable();
        for (int k = 0; k < targets.length; k++) {
            double[] values = flow.values(constraints.get(k), surface);
            for (int body = 0; body < values.length; body++) {
                table[body][k] = values[body] - targets[k][body];
            }
        }
        return table;
    }

    /** Decides which quantities can be held from this surface on. */
    public void chooseHeld(SurfaceOperators surface) {
        if (isEmpty()) {
            return;
        }
        linearise(surface, direction -> {});
        offsets.factor((body, k) -> true, INDEPENDENT);
        for (int body = 0; body < held.length; body++) {
            for (int k = 0; k < targets.length; k++) {
                held[body][k] = offsets.has(body, k);
            }
        }
    }

    /** Lets the targets of the released quantities follow their values. */
    public void followReleased(SurfaceOperators surface) {
        for (int k = 0; k < targets.length; k++) {
            int quantity = k;
            if (IntStream.range(0, targets[k].length).anyMatch(body -> !held[body][quantity])) {
                follow(k, surface);
            }
        }
    }

    private void follow(int k, SurfaceOperators surface) {
        double[] values = flow.values(constraints.get(k), surface);
        double[][] sensitivities = offsets.sensitivities();
        double slack = ROUND_OFF * surface.largestCoordinate();
        for (int body = 0; body < values.length; body++) {
            if (!held[body][k] && Math.abs(values[body] - targets[k][body]) > slack * sensitivities[body][k]) {
                // A body at rest has no gradient here, and its value is off by round-off at most.
                if (Math.abs(values[body] - targets[k][body]) > ROUND_OFF * Math.abs(values[body])) {
                    lost.add(constraints.get(k).name());
                }
                targets[k][body] = values[body];
            }
        }
    }

    private void linearise(SurfaceOperators surface, Consumer<double[]> smoothing) {
        surface.reclaim();
        for (int k = 0; k < targets.length; k++) {
            double[] gradient = flow.gradient(constraints.get(k), surface);
            double[] direction = offsets.set(k, gradient, surface.mass());
            System.arraycopy(gradient, 0, direction, 0, direction.length);
            smoothing.accept(direction);
        }
    }

    /**
     * Takes out what an iteration stopped at a tolerance leaves, and returns whether every held value is at its target.
     *
     * @param leak a distance from the targets that no converged iteration leaves, and that is the flow's fault
     */
    public boolean restore(SurfaceOperators scratch, double[] positions, double leak) {
        if (isEmpty()) {
            return true;
        }
        scratch.placeOn(positions);
        double[][] distances = distances(excess(scratch));
        for (int k = 0; k < targets.length; k++) {
            for (double[] ofBody : distances) {
                if (ofBody[k] > leak + ROUND_OFF * scratch.largestCoordinate()) {
                    throw FlowEvaluator.leak(constraints.get(k));
                }
            }
        }
        return largest(offset(scratch, positions, direction -> {})) <= ROUND_OFF * scratch.largestCoordinate();
    }

    /**
     * Gives a new mesh its targets, and releases those that it cannot have. Its gradients are rough, and an offset along
     * them would make ripples, so they are smoothed.
     */
    public void restoreNewMesh(SurfaceOperators scratch, double[] positions, Consumer<double[]> smoothing) {
        double[] start = positions.clone();
        scratch.placeOn(positions);
        chooseHeld(scratch);
        double slack = ROUND_OFF * scratch.largestCoordinate();
        boolean released;
        do {
            System.arraycopy(start, 0, positions, 0, start.length);
            double[][] distances = offset(scratch, positions, smoothing);
            released = false;
            for (int body = 0; body < held.length; body++) {
                for (int k = targets.length - 1; k >= 0; k--) {
                    if (!(distances[body][k] <= slack)) {
                        held[body][k] = false;
                        released = true;
                        break;
                    }
                }
            }
        } while (released);
        followReleased(scratch);
    }

    /** Newton's method, along the gradients. Returns how far each held value still is from its target, as a length. */
    private double[][] offset(SurfaceOperators surface, double[] positions, Consumer<double[]> smoothing) {
        double[] heights = new double[mesh.vertexCount];
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; ; step++) {
            surface.placeOn(positions);
            double[][] excess = excess(surface);
            double[][] distances = distances(excess);
            double distance = largest(distances);
            boolean stalled = distance < ROUND_OFF * surface.largestCoordinate() && distance > before / 2;
            if (!(distance > EXACT * surface.largestCoordinate()) || stalled || step == MOST_NEWTON_STEPS) {
                return distances;
            }
            before = distance;
            linearise(surface, smoothing);
            offsets.factor(this::isHeld, 0);
            offsets.solve(excess);
            Arrays.fill(heights, 0);
            offsets.addTo(heights, excess);
            double[] normals = surface.normals();
            double[] areas = surface.bodySums(surface.mass());
            for (int i = 0; i < positions.length; i++) {
                double most = LARGEST_OFFSET * Math.sqrt(areas[mesh.components[i / 3]] / (4 * Math.PI));
                positions[i] -= Math.max(-most, Math.min(most, heights[i / 3])) * normals[i];
            }
        }
    }

    private double[][] distances(double[][] excess) {
        double[][] table = offsets.sensitivities();
        for (int body = 0; body < table.length; body++) {
            for (int k = 0; k < targets.length; k++) {
                boolean counts = held[body][k] && body < targets[k].length;
                table[body][k] = counts ? Math.abs(excess[body][k]) / table[body][k] : 0;
            }
        }
        return table;
    }

    private static double largest(double[][] table) {
        return Arrays.stream(table).flatMapToDouble(Arrays::stream).max().orElse(0);
    }
}
