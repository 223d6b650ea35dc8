package org.surfaceflow.simulation;

import org.surfaceflow.discretization.Archive;
import org.surfaceflow.discretization.SurfaceState;
import org.surfaceflow.discretization.Trial;

/**
 * Decides whether a step uses the multiplier λ.
 *
 * <p>λ rescales the flow's speed until the energy falls by exactly the dissipation. Tangential motion also changes a
 * polyhedron's energy, so λ − 1 is the ratio of that change to the flow's own, and is an error in the speed. It grows
 * without bound towards equilibrium. {@link EnergyMode#AUTO} uses λ only while the ratio is small.
 */
final class MultiplierPolicy {
    private static final double TRUSTED = 0.02;

    private final Settings settings;
    private boolean active;

    MultiplierPolicy(Settings settings) {
        this.settings = settings;
        active = settings.energy != EnergyMode.MONOTONE;
    }

    boolean isActive() {
        return active;
    }

    /** Returns whether a step must be checked for a rise of the energy. */
    boolean guardsEnergy() {
        return settings.energy != EnergyMode.ENFORCE;
    }

    boolean accepts(Trial.Solved trial) {
        return settings.energy == EnergyMode.AUTO
                ? Math.abs(trial.multiplier() - 1) <= 2 * TRUSTED
                : trial.multiplier() > 0;
    }

    /** Drops the multiplier for the next attempt; returns false if it is not in use, or must stay. */
    boolean release() {
        boolean releases = active && settings.energy == EnergyMode.AUTO;
        active &= !releases;
        return releases;
    }

    void accepted(SurfaceState before, Trial.Solved trial) {
        double rate =
                (before.energy() - trial.next().energy()) / trial.request().tau();
        if (settings.energy == EnergyMode.AUTO) {
            active = active
                    ? Math.abs(trial.multiplier() - 1) <= TRUSTED
                    : Math.abs(rate / trial.dissipation() - 1) <= TRUSTED / 2;
        } else if (settings.releaseRate > 0 && rate < settings.releaseRate) {
            active = false;
        }
    }

    void save(Archive archive) {
        archive.put("active", active);
    }

    void restore(Archive archive) {
        active = archive.flag("active");
    }
}
