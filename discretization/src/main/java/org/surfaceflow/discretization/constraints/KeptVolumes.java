package org.surfaceflow.discretization.constraints;

import java.util.Arrays;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.kernel.measure.VolumeOffset;

/** The volumes that a flow is to keep, whether by its load or by a constraint. */
public final class KeptVolumes {
    private final Conservation kept;
    private final VolumeOffset offset;
    private double[] targets;

    /** Starts with the volumes that {@code offset} has just measured. */
    public KeptVolumes(Conservation kept, VolumeOffset offset) {
        this.kept = kept;
        this.offset = offset;
        targets = offset.volumes();
    }

    public double[] targets() {
        return targets;
    }

    public void setTargets(double[] volumes) {
        targets = volumes.clone();
    }

    /** Takes out the drift that an iteration stopped at a tolerance leaves, measures the result, and returns the offset. */
    public double restore(double[] positions) {
        if (kept == Conservation.NOTHING) {
            offset.measure(positions);
            return 0;
        }
        return offset.restore(positions, targets, kept == Conservation.TOTAL_VOLUME);
    }

    /** Returns whether the surface that was measured last has them. */
    public boolean areMet(double[] measured) {
        return kept == Conservation.NOTHING
                || offset.missedAt(measured, targets, kept == Conservation.TOTAL_VOLUME) < 0;
    }

    /** Returns the volume that each body must keep through a change of the mesh, given those that they have. */
    public double[] owed(double[] present) {
        if (kept == Conservation.COMPONENT_VOLUMES) {
            return targets.clone();
        }
        double[] owed = present.clone();
        if (kept == Conservation.TOTAL_VOLUME) {
            // Round-off must not add up over many changes.
            double lacking = CompensatedSum.of(targets) - CompensatedSum.of(present);
            double magnitude = Arrays.stream(owed).map(Math::abs).sum() + Double.MIN_NORMAL;
            Arrays.setAll(owed, body -> owed[body] + lacking * Math.abs(owed[body]) / magnitude);
        }
        return owed;
    }
}
