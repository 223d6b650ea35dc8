package org.surfaceflow.simulation.control;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.discretization.stability.Outlook;
import org.surfaceflow.remeshing.mesh.Bits;

/**
 * The one test for equilibrium: the flow has no way left to move the surface, and no perturbation grows. The energy
 * plays no part, since it can stand still while the surface moves.
 */
final class RestTest {
    /**
     * Of the size. An energy whose gradient is not the mesh's own has its floor near the flow's equilibrium, not at it.
     */
    static final double AT_FLOOR = 0.005;

    /** That distance grows with the square of the edges: it is this over the number of vertices, but at most 4%. */
    private static final double COARSE_MOTION = 4;

    /** In relaxation times, for a surface that could go on. A mode that is slower may be one that only the mesh moves. */
    static final double STILL_HORIZON = 20;

    /** For one that cannot. What it would do in more than a relaxation time is then mostly its mesh's doing. */
    static final double BLOCKED_HORIZON = 1;

    private final Outlook outlook;
    private final boolean forced;
    private final int[] vertexCounts;

    RestTest(TimeStepper stepper, TimeScales times, double horizon) {
        outlook = stepper.outlook(times::relaxation, horizon);
        forced = stepper.dependsOnTime();
        vertexCounts = stepper.state().vertexCounts();
    }

    /** Returns whether every body is within a share of its size from an equilibrium, stable or not. */
    boolean isWithin(double share) {
        return !forced && Arrays.stream(outlook.distances()).allMatch(distance -> distance < share);
    }

    boolean rests(double share) {
        return isWithin(share) && isStable();
    }

    boolean isStable() {
        return outlook.growthRate() <= 0;
    }

    Outlook outlook() {
        return outlook;
    }

    /** Returns whether every body is as near to an unstable equilibrium as its mesh can come with a falling energy. */
    boolean isOnSaddle() {
        return !isStable() && nearBodies().cardinality() == vertexCounts.length;
    }

    boolean movesAgainstEnergy() {
        return !isWithin(AT_FLOOR) && outlook.dissipation() < 0;
    }

    /** Returns the bodies that are as near to a stable rest as their meshes can come with a falling energy. */
    BitSet bodiesAtFloor() {
        BitSet bodies = nearBodies();
        bodies.andNot(outlook.unstableBodies());
        return bodies;
    }

    /** Returns the bodies that are within {@link #AT_FLOOR} of a stable rest. */
    BitSet restingBodies() {
        return Bits.below(
                vertexCounts.length,
                body -> !forced && outlook.distances()[body] < AT_FLOOR && outlook.growthRates()[body] <= 0);
    }

    private BitSet nearBodies() {
        if (forced || movesAgainstEnergy()) {
            return new BitSet();
        }
        return Bits.below(
                vertexCounts.length,
                body -> outlook.distances()[body]
                        < Math.max(AT_FLOOR, COARSE_MOTION / Math.max(100, vertexCounts[body])));
    }
}
