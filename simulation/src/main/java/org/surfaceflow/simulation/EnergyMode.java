package org.surfaceflow.simulation;

/** How a run treats the multiplier λ, which makes the energy fall by exactly the dissipation. */
public enum EnergyMode {
    /** Always use it, as the paper does. It turns singular near equilibrium; see {@link Simulation#releaseRate}. */
    ENFORCE,
    /** With fixed steps, use it while it is within 2% of 1; otherwise as {@link #MONOTONE}. */
    AUTO,
    /** Keep λ = 1, and accept only steps that do not raise the energy. */
    MONOTONE
}
