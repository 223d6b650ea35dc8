package org.surfaceflow.io.repair;

import java.util.List;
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
        int triangleCount) {}
