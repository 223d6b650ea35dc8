package org.surfaceflow.discretization.stability;

import java.util.stream.IntStream;
import org.surfaceflow.geometry.Vector3;

/**
 * What the flow would still do to a surface that hardly moves, by the rates that are measured on it.
 *
 * @param growthRate that of the fastest mode, beyond what the mesh cannot tell from zero; positive only on a saddle
 * @param growthVelocity the part of the velocity that lies along that mode, for a step off a saddle
 * @param distances how far each body is from its rest, relative to its size
 * @param dissipation μ·g
 */
@SuppressWarnings("ArrayRecordComponent")
public record Outlook(double growthRate, double[] growthVelocity, double[] distances, double dissipation) {
    /** Returns the largest speed along the fastest mode. */
    public double growthSpeed() {
        return IntStream.range(0, growthVelocity.length / 3)
                .mapToDouble(vertex -> Vector3.at(growthVelocity, vertex).length())
                .max()
                .orElse(0);
    }
}
