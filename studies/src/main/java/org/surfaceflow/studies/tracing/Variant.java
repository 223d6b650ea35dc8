package org.surfaceflow.studies.tracing;

import org.surfaceflow.simulation.EnergyMode;
import org.surfaceflow.simulation.Simulation;

/** The published scheme, and the departures from it that a study may need. */
public enum Variant {
    PUBLISHED("as published"),
    RELEASED("with the multiplier dropped once the area falls slower than 0.1"),
    DAMPED("with damping 0.25"),
    DAMPED_RELEASED("with damping 0.25, and the multiplier dropped once the area falls slower than 0.1");

    private static final double DAMPING = 0.25;
    private static final double RELEASE_RATE = 0.1;

    public final String description;

    Variant(String description) {
        this.description = description;
    }

    public Simulation applyTo(Simulation simulation) {
        Simulation published = simulation.damping(0).energy(EnergyMode.ENFORCE);
        return switch (this) {
            case PUBLISHED -> published;
            case RELEASED -> published.releaseRate(RELEASE_RATE);
            case DAMPED -> published.damping(DAMPING);
            case DAMPED_RELEASED -> published.damping(DAMPING).releaseRate(RELEASE_RATE);
        };
    }
}
