package org.surfaceflow.discretization.constraints;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.discretization.ordering.OrderedMesh;

/**
 * Restores the kept values to round-off, by an offset along their gradients.
 *
 * <p>A quantity that cannot change apart from those before it is released: it gets no multiplier, and its target follows
 * its value. The volume comes first, so on a sphere it is the area that is released.
 */
public final class ConstraintOffset {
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

    private final KeptValues kept;
    private final FlowEvaluator flow;
    private final OrderedMesh mesh;
    private final Projection offsets;
    private final int count;

    public ConstraintOffset(KeptValues kept, FlowEvaluator flow, OrderedMesh mesh) {
        this.kept = kept;
        this.flow = flow;
        this.mesh = mesh;
        offsets = kept.newProjection();
        count = kept.constraints.size();
    }

    /** Decides which quantities can be held from this surface on. */
    public void chooseHeld(SurfaceOperators surface) {
        if (kept.isEmpty()) {
            return;
        }
        linearise(surface, direction -> {});
        offsets.factor((body, k) -> true, INDEPENDENT);
        for (int body = 0; body < mesh.componentCount; body++) {
            for (int k = 0; k < count; k++) {
                kept.setHeld(body, k, offsets.has(body, k));
            }
        }
    }

    /** Takes out of a field of heights what would change a held quantity, on the surface where those were chosen. */
    public void keepIn(double[] heights) {
        if (!kept.isEmpty()) {
            double[][] factors = offsets.changes(heights);
            offsets.solve(factors);
            Arrays.stream(factors).forEach(row -> Arrays.setAll(row, k -> -row[k]));
            offsets.addTo(heights, factors);
        }
    }

    /** Lets the targets of the released quantities follow their values. */
    public void followReleased(SurfaceOperators surface) {
        for (int k = 0; k < count; k++) {
            int quantity = k;
            if (IntStream.range(0, mesh.componentCount).anyMatch(body -> !kept.isHeld(body, quantity))) {
                double[][] sensitivities = offsets.sensitivities();
                double coordinate = surface.largestCoordinate();
                // A resting body has no gradient, so its round-off is that of the value itself.
                kept.follow(
                        k,
                        surface,
                        body -> ROUND_OFF
                                * Math.max(
                                        coordinate * sensitivities[body][quantity],
                                        Math.abs(kept.target(body, quantity))));
            }
        }
    }

    private void linearise(SurfaceOperators surface, Consumer<double[]> smoothing) {
        surface.reclaim();
        for (int k = 0; k < count; k++) {
            double[] gradient = flow.gradient(kept.constraints.get(k), surface);
            double[] direction = offsets.set(k, gradient, surface.mass());
            System.arraycopy(gradient, 0, direction, 0, direction.length);
            smoothing.accept(direction);
        }
    }

    /** Returns whether an offset of at most this distance would bring every held value to its target. */
    public boolean isWithin(SurfaceOperators scratch, double[] positions, double distance) {
        if (kept.isEmpty()) {
            return true;
        }
        scratch.placeOn(positions);
        return largest(distances(kept.excess(scratch))) <= distance + ROUND_OFF * scratch.largestCoordinate();
    }

    /** Takes out what an iteration stopped at a tolerance leaves, and returns whether every held value is at its target. */
    public boolean restore(SurfaceOperators scratch, double[] positions) {
        if (kept.isEmpty()) {
            return true;
        }
        return largest(offset(scratch, positions, direction -> {})) <= ROUND_OFF * scratch.largestCoordinate();
    }

    /**
     * Gives a new mesh its targets, and releases those that it cannot have while it stays sound. Its gradients are rough, and an offset along
     * them would make ripples, so they are smoothed.
     */
    public void restoreNewMesh(
            SurfaceOperators scratch, double[] positions, Consumer<double[]> smoothing, Predicate<double[]> isSound) {
        double[] start = positions.clone();
        scratch.placeOn(positions);
        chooseHeld(scratch);
        double slack = ROUND_OFF * scratch.largestCoordinate();
        boolean released;
        do {
            System.arraycopy(start, 0, positions, 0, start.length);
            double[][] distances = offset(scratch, positions, smoothing);
            released = false;
            boolean spoils = !Arrays.equals(start, positions) && !isSound.test(positions);
            for (int body = 0; body < mesh.componentCount; body++) {
                for (int k = count - 1; k >= 0; k--) {
                    if (kept.isHeld(body, k) && (spoils || !(distances[body][k] <= slack))) {
                        kept.setHeld(body, k, false);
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
            double[][] excess = kept.excess(surface);
            double[][] distances = distances(excess);
            double distance = largest(distances);
            double coordinate = surface.largestCoordinate();
            boolean stalled = distance < ROUND_OFF * coordinate && distance > before / 2;
            if (!(distance > EXACT * coordinate) || stalled || step == MOST_NEWTON_STEPS) {
                return distances;
            }
            before = distance;
            linearise(surface, smoothing);
            offsets.factor(kept::isHeld, 0);
            offsets.solve(excess);
            Arrays.fill(heights, 0);
            offsets.addTo(heights, excess);
            mesh.pins.clear(heights);
            double[] normals = surface.lifts();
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
            for (int k = 0; k < count; k++) {
                boolean counts = kept.isHeld(body, k)
                        && (body == 0 || kept.constraints.get(k).isPerBody());
                table[body][k] = counts ? Math.abs(excess[body][k]) / table[body][k] : 0;
            }
        }
        return table;
    }

    private static double largest(double[][] table) {
        return Arrays.stream(table).flatMapToDouble(Arrays::stream).max().orElse(0);
    }
}
