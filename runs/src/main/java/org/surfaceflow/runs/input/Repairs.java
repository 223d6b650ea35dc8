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
 */
public record Repairs(boolean fillHoles, double leastVolume) {
    public static final Repairs NONE = new Repairs(false, 0);

    public Repairs {
        require(
                leastVolume >= 0 && Double.isFinite(leastVolume),
                "the volume must be finite and not negative, but is " + leastVolume);
    }

    public Repairs fillHoles(boolean fill) {
        return new Repairs(fill, leastVolume);
    }

    public Repairs dropSmallerThan(double volume) {
        return new Repairs(fillHoles, volume);
    }

    MeshInspection inspect(Path file) throws IOException {
        return (fillHoles ? MeshFiles.inspectFillingHoles(file) : MeshFiles.inspect(file)).dropSmallerThan(leastVolume);
    }

    /** Returns the text for a fingerprint. Those of stored runs have only its first word. */
    public String description() {
        return fillHoles + (leastVolume > 0 ? ", least volume " + leastVolume : "");
    }
}
