package org.surfaceflow.simulation.control;

import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;
import org.surfaceflow.simulation.checkpoint.Entries;

/**
 * Decides whether a step uses the multiplier λ.
 *
 * <p>λ rescales the flow's speed until the energy falls by exactly the dissipation. Tangential motion also changes a
 * polyhedron's energy, so λ − 1 is the ratio of that change to the flow's own, and is an error in the speed. It grows
 * without bound towards equilibrium. Where the energy is guarded as well, λ is used only while the ratio is small.
 */
public final class MultiplierPolicy {
    /** The largest ratio at which λ stays in use. A step is rejected at twice the limit, and λ comes back at half. */
    private static final double TRUSTED = 0.02;

    private final boolean usesMultiplier;
    private final boolean guardsEnergy;
    private final boolean optional;
    private final double releaseRate;
    private boolean active;

    /**
     * Makes the policy.
     *
     * @param guardsEnergy whether a step that raises the energy is rejected
     * @param releaseRate if positive, λ is dropped for good once the energy falls slower than this
     */
    public MultiplierPolicy(boolean usesMultiplier, boolean guardsEnergy, double releaseRate) {
        this.usesMultiplier = usesMultiplier;
        this.guardsEnergy = guardsEnergy;
        this.releaseRate = releaseRate;
        optional = usesMultiplier && guardsEnergy;
        active = usesMultiplier;
    }

    /** A driven flow has neither the multiplier nor the guard. */
    boolean hasEnergyLaw() {
        return guardsEnergy || usesMultiplier;
    }

    boolean isActive() {
        return active;
    }

    boolean guardsEnergy() {
        return guardsEnergy;
    }

    boolean accepts(Trial.Solved trial) {
        return optional ? Math.abs(trial.multiplier() - 1) <= 2 * TRUSTED : trial.multiplier() > 0;
    }

    /** Drops the multiplier for the next attempt; returns false if it is not in use, or must stay. */
    boolean drop() {
        boolean drops = active && optional;
        active &= !drops;
        return drops;
    }

    void accepted(SurfaceState before, Trial.Solved trial) {
        double rate =
                (before.energy() - trial.next().energy()) / trial.request().tau();
        if (optional) {
            active = active
                    ? Math.abs(trial.multiplier() - 1) <= TRUSTED
                    : Math.abs(rate / trial.dissipation() - 1) <= TRUSTED / 2;
        } else if (releaseRate > 0 && rate < releaseRate) {
            active = false;
        }
    }

    void keep(Entries entries) {
        active = entries.keep("active", active) && usesMultiplier;
    }
}
