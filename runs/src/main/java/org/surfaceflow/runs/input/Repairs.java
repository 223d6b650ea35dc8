package org.surfaceflow.runs.input;

import static org.surfaceflow.runs.input.BadInputException.require;

import java.io.IOException;
import java.nio.file.Path;
import org.surfaceflow.io.MeshFiles;
import org.surfaceflow.io.MeshInspection;

/**
 * The repairs that change a shape, and so are made only on request.
 *
 * @param leastVolume bodies and cavities that enclose less are dropped
 * @param unites whether bodies that overlap are replaced by their union
 */
public record Repairs(boolean fillHoles, double leastVolume, boolean unites) {
    public static final Repairs NONE = new Repairs(false, 0, false);

    public Repairs {
        require(
                leastVolume >= 0 && Double.isFinite(leastVolume),
                "the volume must be finite and not negative, but is " + leastVolume);
    }

    public Repairs fillHoles(boolean fill) {
        return new Repairs(fill, leastVolume, unites);
    }

    public Repairs dropSmallerThan(double volume) {
        return new Repairs(fillHoles, volume, unites);
    }

    public Repairs unite(boolean unite) {
        return new Repairs(fillHoles, leastVolume, unite);
    }

    MeshInspection inspect(Path file) throws IOException {
        return (fillHoles ? MeshFiles.inspectFillingHoles(file) : MeshFiles.inspect(file)).dropSmallerThan(leastVolume);
    }

    /** Returns the text for a fingerprint. Those of stored runs have only its first word. */
    public String description() {
        return fillHoles + (leastVolume > 0 ? ", least volume " + leastVolume : "") + (unites ? ", united" : "");
    }
}
