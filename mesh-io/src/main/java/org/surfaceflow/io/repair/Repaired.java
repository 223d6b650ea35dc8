package org.surfaceflow.io.repair;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.InvalidMeshException;
import org.surfaceflow.geometry.Surface;

/**
 * What became of a file's polygons.
 *
 * @param surface present exactly when there are no problems
 * @param cause the validator's refusal, if the problems include its findings
 */
public record Repaired(
        @Nullable Surface surface,
        List<String> repairs,
        List<String> problems,
        @Nullable InvalidMeshException cause,
        int vertexCount,
        int triangleCount) {
    /** Returns this with the same surface in another form, and more lines on what was done. */
    public Repaired with(@Nullable Surface changed, List<String> moreRepairs) {
        return new Repaired(
                changed,
                Stream.concat(repairs.stream(), moreRepairs.stream()).toList(),
                problems,
                cause,
                vertexCount,
                triangleCount);
    }
}
