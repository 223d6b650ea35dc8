package org.surfaceflow.runs.input;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.nio.file.Path;
import org.surfaceflow.io.MeshInspection;
import org.surfaceflow.io.MeshReader;

/**
 * What is done with an input only on request: the repairs that change its shape, its rims and pins, and its species.
 *
 * @param leastVolume bodies and cavities that enclose less are dropped
 * @param unites whether bodies that overlap are replaced by their union
 */
public record Repairs(
        boolean fillHoles,
        double leastVolume,
        boolean unites,
        boolean allowsRims,
        boolean pinsLids,
        PinChoice pins,
        SpeciesFormulas species) {
    public static final Repairs NONE = new Repairs(false, 0, false, false, false, PinChoice.NONE, SpeciesFormulas.NONE);

    public Repairs {
        require(
                leastVolume >= 0 && Double.isFinite(leastVolume),
                "the volume must be finite and not negative, but is " + leastVolume);
    }

    public Repairs fillHoles(boolean fill) {
        return new Repairs(fill, leastVolume, unites, allowsRims, pinsLids, pins, species);
    }

    public Repairs dropSmallerThan(double volume) {
        return new Repairs(fillHoles, volume, unites, allowsRims, pinsLids, pins, species);
    }

    public Repairs unite(boolean unite) {
        return new Repairs(fillHoles, leastVolume, unite, allowsRims, pinsLids, pins, species);
    }

    public Repairs allowRims(boolean allow) {
        return new Repairs(fillHoles, leastVolume, unites, allow, pinsLids, pins, species);
    }

    /** A union can have no pins, so its lids are free. */
    public Repairs pinLids(boolean pin) {
        return new Repairs(fillHoles, leastVolume, unites, allowsRims, pin && !unites, pins, species);
    }

    public Repairs pin(PinChoice choice) {
        return new Repairs(fillHoles, leastVolume, unites, allowsRims, pinsLids, choice, species);
    }

    public Repairs species(SpeciesFormulas formulas) {
        return new Repairs(fillHoles, leastVolume, unites, allowsRims, pinsLids, pins, formulas);
    }

    MeshInspection inspect(Path file) throws IOException {
        return pins.applyTo(MeshReader.create()
                        .fillHoles(fillHoles)
                        .pinLids(pinsLids)
                        .allowRims(allowsRims))
                .inspect(file)
                .dropSmallerThan(leastVolume);
    }

    /** Returns the text for a fingerprint. Those of stored runs have only its first word. */
    public String description() {
        return fillHoles
                + (leastVolume > 0 ? ", least volume " + leastVolume : "")
                + (unites ? ", united" : "")
                + (pins.equals(PinChoice.NONE) ? "" : ", pinned " + pins.vertices() + pins.field())
                + (species.byName().isEmpty() ? "" : ", species " + species.byName());
    }
}
